global using Microsoft.AspNetCore.Http;
global using Microsoft.Extensions.DependencyInjection;
global using Symmetry.Changes;
global using Symmetry.Http;
global using Symmetry.Model;
global using Symmetry.Queries;
global using Symmetry.Registration;
