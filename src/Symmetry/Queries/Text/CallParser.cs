namespace Symmetry.Queries;

/// <summary>The functions of an expression. OData has no coalesce, dayofweek, dayofyear or millisecond, but lambdas need them.</summary>
internal readonly struct CallParser(ExpressionParser parser)
{
    private static readonly Type[] CastTypes =
    [
        typeof(bool), typeof(long), typeof(decimal), typeof(float), typeof(double), typeof(string), typeof(Guid),
        typeof(DateTime), typeof(DateTimeOffset), typeof(DateOnly), typeof(TimeOnly), typeof(TimeSpan), typeof(byte[]),
    ];

    private Scanner Scanner => parser.Scanner;

    public static string NameOf(ValueKind kind) => kind switch
    {
        ValueKind.Integer => "Edm.Int64",
        ValueKind.Text => "Edm.String",
        ValueKind.Time => "Edm.TimeOfDay",
        _ => $"Edm.{kind}",
    };

    public static string NameOf(ScalarFunction function) => function switch
    {
        ScalarFunction.Lower => "tolower",
        ScalarFunction.Upper => "toupper",
        _ => function.ToString().ToLowerInvariant(),
    };

    public Node Read(string written)
    {
        var (start, name) = (Scanner.Mark, written.ToLowerInvariant());
        Scanner.Expect('(');
        var call = name switch
        {
            "case" => Case(),
            "cast" => Cast(),
            "contains" or "startswith" or "endswith" or "concat" or "coalesce" => OfTwo(name, start),
            _ => OfOne(Find(name) ?? throw Scanner.Unsupported($"The function {Scanner.Quote(written)}", "Write the query without it"), start),
        };
        Scanner.Expect(')');
        return call;
    }

    private static ScalarFunction? Find(string name)
    {
        foreach (var function in Enum.GetValues<ScalarFunction>())
        {
            if (NameOf(function) == name)
            {
                return function;
            }
        }

        return null;
    }

    private Node OfOne(ScalarFunction function, int start)
    {
        var operand = parser.Inner();
        Scanner.Mark = start;
        return function switch
        {
            ScalarFunction.Upper => Functions.Upper(operand),
            ScalarFunction.Date when operand.Type.Kind == ValueKind.Date => operand,
            _ => Functions.Apply(function, operand),
        };
    }

    private Node OfTwo(string name, int start)
    {
        var first = parser.Inner();
        Scanner.Expect(',');
        var (left, right) = ExpressionParser.Fit(first, parser.Inner());
        Scanner.Mark = start;
        if (name is "coalesce" or "concat")
        {
            return name == "coalesce"
                ? Functions.Coalesce(left, right)
                : Functions.Calculate(Arithmetic.Add, Operand.To(left, ScalarType.Text), Operand.To(right, ScalarType.Text));
        }

        parser.Context.CountTerm();
        return Filters.Match(Enum.Parse<TextMatch>(name, ignoreCase: true), left, right);
    }

    private Node Case()
    {
        var arms = new Stack<(Node Test, int Start, Node Value)>();
        do
        {
            parser.Context.Limits.CheckDepth(arms.Count);
            var test = parser.InnerTest();
            Scanner.Expect(':');
            arms.Push((test, Scanner.SkipSpaces(), parser.Inner()));
        }
        while (Scanner.Take(','));

        Node result = Operand.Null;
        foreach (var (test, start, value) in arms)
        {
            Scanner.Mark = start;
            var (ifTrue, ifFalse) = ExpressionParser.Fit(value, result);
            result = Functions.Conditional(test, ifTrue, ifFalse);
        }

        return result;
    }

    private Node Cast()
    {
        var operand = parser.Inner();
        Scanner.Expect(',');
        var name = Scanner.Name("a type such as Edm.Decimal");
        var qualified = name.Contains('.', StringComparison.Ordinal) ? name : $"Edm.{name}";
        var type = CastTypes.Select(ScalarType.Find).FirstOrDefault(known => NameOf(known!.Kind).Equals(qualified, StringComparison.OrdinalIgnoreCase))
            ?? throw Scanner.Unsupported($"A cast to {Scanner.Quote(name)}", "A number can be widened to Edm.Decimal, Edm.Single or Edm.Double");
        return Operand.To(Literals.Fit(operand, type), type);
    }
}
