using Symmetry.Generator.Describing;
using Symmetry.Generator.Emitting;
using Symmetry.Generator.Reading;

namespace Symmetry.Generator;

/// <summary>Reads the source, describes it in plain values, and emits code from those alone. An edit that changes no description emits nothing anew.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class SymmetryGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var mentions = context.SyntaxProvider.CreateSyntaxProvider(MentionReader.MayMention, MentionReader.Read)
            .SelectMany(static (found, _) => found)
            .Collect()
            .WithTrackingName("Read");
        var wiring = mentions.Combine(context.CompilationProvider)
            .Select(static (input, cancellationToken) => WiringDescriber.Describe(input.Right, input.Left, cancellationToken))
            .WithTrackingName("Describe");
        var falseWarnings = context.SyntaxProvider.CreateSyntaxProvider(TrimWarningReader.MayWarn, TrimWarningReader.Read)
            .SelectMany(static (found, _) => found)
            .Collect();

        // No code of the user's names anything that is generated, so an editor need not wait for it.
        context.RegisterImplementationSourceOutput(wiring, static (output, described) =>
        {
            if (described is not null)
            {
                output.AddSource("Symmetry.Wiring.g.cs", WiringEmitter.Emit(described));
            }
        });
        context.RegisterSourceOutput(falseWarnings, static (output, targets) =>
        {
            if (!targets.IsEmpty)
            {
                output.AddSource("Symmetry.Trimming.g.cs", SuppressionEmitter.Emit(targets));
            }
        });
    }
}
