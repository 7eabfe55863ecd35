global using Symmetry.Changes;
global using Symmetry.Databases;
global using Symmetry.Model;
global using Symmetry.Queries;
global using Symmetry.Registration;
global using Symmetry.Security;
global using Symmetry.Stores;
