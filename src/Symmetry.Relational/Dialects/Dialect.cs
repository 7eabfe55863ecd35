namespace Symmetry.Relational;

/// <summary>All the SQL that differs between engines, as one server speaks it.</summary>
internal sealed record Dialect(Syntax Syntax, ColumnTypes Types, SchemaSyntax Schema, RowWrites Writes);
