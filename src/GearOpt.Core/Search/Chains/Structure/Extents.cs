using GearOpt.Core.Evaluation;
using GearOpt.Core.Formulas;
using GearOpt.Core.Search.Grid;

namespace GearOpt.Core.Search.Chains.Structure;

/// <summary>Bounds on what crosses between the blocks, over the whole grid.</summary>
internal sealed class Extents
{
    private readonly BoxEvaluator _evaluator;
    private readonly Tape _tape;

    public Extents(GridModel model, IEnumerable<int> nodes)
    {
        _evaluator = new BoxEvaluator(model.Graph, model.Variables, lanes: 1);
        _tape = _evaluator.Compile([.. nodes]);
        foreach (var variable in model.Problem.Variables)
            _evaluator.SetAll(variable.Position, 0, variable.Upper);
        _evaluator.Run(_tape, lanes: 1);
    }

    /// <summary>A cell that holds every design.</summary>
    public Bounds[] Of(Separator separator) =>
        [.. separator.Parts.Select(Of), .. separator.Imports.Select(import => Of(import.Node))];

    /// <summary>The ports of a piece that holds every design.</summary>
    public Bounds[] Of(Block block) => [.. block.Imports.Select(Of), .. block.Terms.Select(Of)];

    public Bounds Of(Aggregate part) => part.Atoms
        .Select(atom => Aggregate.Operand(part.Operation, Of(atom.Node), atom.IsInverted))
        .Aggregate((a, b) => Aggregate.Combine(part.Operation, a, b))
        .Widened(part.Operation == Operation.Multiply ? Aggregate.Regrouping : 0).Within(Bounds.Everything);

    private Bounds Of(int node) =>
        new Bounds(_evaluator.Low(_tape[node], 0), _evaluator.High(_tape[node], 0)) is { IsEmpty: false } bounds
            ? bounds
            : Bounds.Everything;
}
