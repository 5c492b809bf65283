using GearOpt.Core.Formulas;
using GearOpt.Core.Search.Grid;
using GearOpt.Core.Search.Grid.Enumeration;

namespace GearOpt.Core.Search.Chains.Structure;

/// <summary>Shares out the tests among the territories, and works out what then crosses each separator.</summary>
internal sealed class ChainBuilder(Influences influences, Territory[] territories)
{
    /// <summary>Cells of more dimensions than this bound too little.</summary>
    private const int MostSlots = 40;

    /// <summary>A limit bites if less than this share of random designs meets it.</summary>
    private const double MostPassing = 0.75;

    private readonly GridModel _model = influences.Model;
    private readonly Coupling _coupling = new(influences, territories);
    private readonly Separator[] _separators =
        [.. Enumerable.Range(0, territories.Length + 1).Select(_ => new Separator())];
    private readonly List<int>[] _ownTests = [.. territories.Select(_ => new List<int>())];
    private readonly List<(Expr Formula, int First, int Last)> _spanningTests = [];
    private readonly List<int> _sharedTests = [];
    private readonly List<(int Block, int Node, Expr Formula)> _imports = [];
    private readonly List<(Aggregate Aggregate, Weight Weight)> _carried = [];
    private Sample? _sample;
    private Uses _uses = null!;
    private Aggregate? _lead;
    private Expr[] _costs = [], _keys = [];

    private int Count => territories.Length;

    private bool LeadsHigh => _lead is not null && _uses.SensesOf(_lead, 0, Count) == Senses.High;

    public Chain? Build()
    {
        if (!Array.TrueForAll(_model.Tests, Place) || FormulasOf(_model.Costs) is not { } costs)
            return null;
        _costs = costs;
        bool hasGroups = _model.Problem is { DistinctBy.Count: > 0, IsFront: false };
        _keys = hasGroups && Array.TrueForAll(_model.Keys, influences.IsDefinedIfFeasible)
            ? FormulasOf(_model.Keys) ?? []
            : [];
        _uses = UsesSoFar();
        _lead = _uses.Lead();
        CarryTests();
        CarryRanks();
        if (!CarryImports() || Array.Exists(_separators, separator => separator.Width > MostSlots))
            return null;

        _uses = UsesSoFar();
        foreach (var (index, separator) in _separators.Index())
        {
            separator.Lead = separator.SlotOf(_lead?.Over(index, Count));
            separator.Senses = [.. separator.Parts.Select(part => _uses.SensesOf(part, index, Count))];
        }

        Block[] blocks = [.. Enumerable.Range(0, Count).Select(BlockOf)];
        var extents = new Extents(_model, blocks.SelectMany(block => block.Atoms.Concat(block.Imports)));
        blocks = [.. blocks.Select((block, index) => block with { Proportions = ProportionsOf(index, extents) })];
        return new Chain(
            _model,
            blocks,
            _separators,
            [.. blocks.Select((block, index) => AtBlock(index, block))],
            [.. Enumerable.Range(0, Count + 1)
                .Select(index => index == 0 || index == Count ? null : AtSeparator(index))])
        {
            Extents = extents,
            LeadsHigh = LeadsHigh,
            LeadIsCost = _costs.Take(1).SelectMany(_coupling.ReadBy).Contains(_lead),
        };
    }

    private Uses UsesSoFar() => new(
        _coupling, _costs, _spanningTests.Select(test => test.Formula), [.. _keys, .. _imports.Select(i => i.Formula)]);

    private Expr[]? FormulasOf(int[] nodes) =>
        Array.TrueForAll(nodes, node => _coupling.FormulaOf(node) is not null)
            ? [.. nodes.Select(node => _coupling.FormulaOf(node)!)]
            : null;

    /// <summary>
    /// Gives a test to the blocks that can decide it. A limit on what several blocks make up spans them.
    /// </summary>
    private bool Place(int test)
    {
        int[] holders = [.. Enumerable.Range(0, Count).Where(block => territories[block].Holds(test))];
        foreach (int block in holders)
            _ownTests[block].Add(test);
        Node node = _model.Graph[test];
        bool isLimit =
            node.Operation == Operation.AtMost && (influences.Reads[node.A] == 0 || influences.Reads[node.B] == 0);
        bool isOwn = !isLimit || holders.Any(block => territories[block].Dominates(test));
        if (holders.Length > 0 && (isOwn || !Bites(node)))
            return true;
        if (_coupling.FormulaOf(test) is not { } formula)
            return holders.Length > 0;

        Aggregate[] read = [.. _coupling.ReadBy(formula)];
        int first = read.Select(aggregate => aggregate.Atoms[0].Block).DefaultIfEmpty().Min();
        int last = read.Select(aggregate => aggregate.Atoms[^1].Block).DefaultIfEmpty().Max();
        if (holders.Length > 0 && first == last)
            return true;
        _spanningTests.Add((formula, first, last));
        _sharedTests.Add(test);
        return true;
    }

    /// <summary>
    /// True if many random designs break the limits on the quantity that this test limits. A limit that few break, as
    /// on the speed of a slow stage's teeth, is not worth slots and the splits that they call for.
    /// </summary>
    private bool Bites(Node limit)
    {
        int quantity = influences.Reads[limit.A] == 0 ? limit.B : limit.A;
        _sample ??= new Sample(_model, [new Job(Box.Whole(_model.Problem))], batches: 1);
        return Enumerable.Range(0, _model.Tests.Length)
            .Where(test => _model.Graph[_model.Tests[test]].Operands.Contains(quantity))
            .Aggregate(_sample.Everything, _sample.After).Share < MostPassing;
    }

    private void CarryTests()
    {
        foreach (var (formula, first, last) in _spanningTests)
        {
            foreach (Aggregate aggregate in _coupling.ReadBy(formula))
            {
                bool isBand = aggregate.Atoms.Length > 1 && _uses.SensesOf(aggregate, 0, Count) == Senses.Both;
                Weight weight = aggregate.Equals(_lead) ? Weight.None
                    : aggregate.Operation == Operation.Multiply ? Weight.Decisive with { IsPinned = true }
                    : isBand ? Weight.Decisive
                    : Weight.OneSided;
                Carry(aggregate, first, last, before: weight, after: Weight.None);
            }
        }
    }

    private void CarryRanks()
    {
        foreach (var (objective, cost) in _costs.Index())
        {
            foreach (Aggregate aggregate in _coupling.ReadBy(cost))
            {
                // The later objectives of a list only settle ties.
                Weight weight = aggregate.Equals(_lead) ? Weight.None
                    : objective == 0 ? Weight.Decisive
                    : _model.Problem.IsFront ? Weight.Traded
                    : Weight.None;
                Carry(aggregate, 0, Count - 1, before: Weight.None, after: weight);
            }
        }

        foreach (Aggregate aggregate in _keys.SelectMany(_coupling.ReadBy))
            Carry(aggregate, 0, Count - 1, before: Weight.None, after: Weight.OfKey);
    }

    /// <summary>
    /// An import's atoms may need imports in their turn. The last block's go first, whose products are longest.
    /// </summary>
    private bool CarryImports()
    {
        while (NextImport() is var (block, node))
        {
            if (_coupling.FormulaOfImport(node) is not { } formula)
                return false;
            _imports.Add((block, node, formula));
            Aggregate[] read = [.. _coupling.ReadBy(formula)];
            foreach (Aggregate aggregate in read)
                Carry(aggregate, block, block, before: Weight.OfLoad, after: Weight.OfLoad);
            if (read.All(aggregate => aggregate.Atoms[^1].Block < block))
                _separators[block].Imports.Add((block, node));
            else if (read.All(aggregate => aggregate.Atoms[0].Block > block))
                _separators[block + 1].Imports.Add((block, node));
        }

        return true;
    }

    private (int Block, int Node)? NextImport()
    {
        for (int block = Count - 1; block >= 0; block--)
        {
            HashSet<int> imports = territories[block].Imports;
            int[] roots =
                [.. _ownTests[block], .. TermsOf(block).SelectMany(term => term.Atoms).Select(atom => atom.Node)];
            int[] needed =
            [
                .. _model.Graph.Needs(roots, imports.Contains).SelectMany(node => _model.Graph[node].Operands)
                    .Where(imports.Contains).Except(ImportsOf(block)),
            ];
            if (needed.Length > 0)
                return (block, needed.MinBy(node => ulong.PopCount(influences.Reads[node])));
        }

        return null;
    }

    /// <summary>Gives an aggregate the slots that make it known at each block from one to another.</summary>
    private void Carry(Aggregate aggregate, int first, int last, Weight before, Weight after)
    {
        _carried.Add((aggregate, Weight.Greater(before, after)));
        for (int index = 1; index < Count; index++)
        {
            if (index <= last)
                _separators[index].Add(aggregate.Over(0, index), before);
            if (index > first)
                _separators[index].Add(aggregate.Over(index, Count), after);
        }
    }

    private IEnumerable<int> ImportsOf(int block) =>
        _imports.Where(import => import.Block == block).Select(import => import.Node);

    private IEnumerable<Aggregate> TermsOf(int block) =>
        _carried.Select(carried => carried.Aggregate.Over(block, block + 1)).OfType<Aggregate>().Distinct();

    private Block BlockOf(int block) => new(
        [.. Enumerable.Range(0, _model.Variables.Length)
            .Where(variable => (territories[block].Variables >> variable & 1) == 1)],
        [.. ImportsOf(block)],
        [.. _ownTests[block]],
        [.. TermsOf(block)],
        [.. TermsOf(block).SelectMany((term, index) => WatchedEnds(block, term, index))],
        [.. TermsOf(block).Select(term => WeightOf(block, term))],
        TermsOf(block).ToList().FindIndex(term => term.Equals(_lead?.Over(block, block + 1))))
    {
        SharedTests = [.. _ownTests[block].Intersect(_sharedTests)],
        LeadsHigh = LeadsHigh,
    };

    private Proportion[] ProportionsOf(int block, Extents extents) => [.. Proportion.Among(
        [.. _imports.Where(import => import.Block == block).Select(import => Monomial.Of(import.Formula))],
        position => extents.Of(_coupling.Aggregates[position]))];

    private Weight WeightOf(int block, Aggregate term)
    {
        bool Holds(Aggregate whole) => term.Equals(whole.Over(block, block + 1));
        Weight weight = _carried.Where(carried => Holds(carried.Aggregate)).Select(carried => carried.Weight)
            .Aggregate(Weight.Greater);
        bool isLimited = _spanningTests.SelectMany(test => _coupling.ReadBy(test.Formula)).Any(Holds);
        bool isRanked = _costs.Concat(_keys).SelectMany(_coupling.ReadBy).Any(Holds);
        bool isWeakestLink = weight == Weight.Decisive && term.Operation != Operation.Add;
        bool isPinned = term.Operation == Operation.Multiply ? isLimited && !isRanked : isWeakestLink;
        return weight with { IsPinned = isPinned };
    }

    private IEnumerable<End> WatchedEnds(int block, Aggregate term, int index)
    {
        Senses senses = _uses.SensesOf(term, block, block + 1);
        if (senses.HasFlag(Senses.Low))
            yield return new End(index, IsHigh: false);
        if (senses.HasFlag(Senses.High))
            yield return new End(index, IsHigh: true);
    }

    private Junction AtBlock(int index, Block block)
    {
        Separator before = _separators[index], after = _separators[index + 1];
        int firstPort = before.Width + after.Width;
        int Behind(int slot) => slot < 0 ? -1 : before.Width + slot;
        int Head(Aggregate whole) => before.SlotOf(whole.Over(0, index));
        int Tail(Aggregate whole) => Behind(after.SlotOf(whole.Over(index + 1, Count)));
        int Term(Aggregate whole) =>
            whole.Over(index, index + 1) is { } term
                ? firstPort + block.Imports.Length + Array.IndexOf(block.Terms, term)
                : -1;

        List<Link> links = [];
        List<(int, Expr)> imports = [];
        foreach (var (place, import) in _imports.Where(import => import.Block == index).Index())
        {
            int port = firstPort + place;
            int slot =
                Math.Max(before.SlotOfImport(index, import.Node), Behind(after.SlotOfImport(index, import.Node)));
            if (slot >= 0)
                links.AddRange(new Link(port, new Recipe(Operation.Max, slot), true),
                    new Link(slot, new Recipe(Operation.Max, port), false));
            else
                imports.Add((port, import.Formula));
        }

        foreach (Aggregate part in after.Parts.Where(part => part.Atoms[0].Block <= index))
            links.Add(new Link(Behind(after.SlotOf(part)), Recipe.Of(part.Operation, Head(part), Term(part)),
                after.Weights[after.SlotOf(part)].Usual > 0));
        foreach (Aggregate part in before.Parts.Where(part => part.Atoms[0].Block >= index))
            links.Add(new Link(before.SlotOf(part), Recipe.Of(part.Operation, Term(part), Tail(part)),
                before.Weights[before.SlotOf(part)].Usual > 0));

        Recipe RecipeOf(Aggregate whole) => Behind(after.SlotOf(whole.Over(0, index + 1))) is >= 0 and var upToNext
            ? Recipe.Of(whole.Operation, Head(whole), Term(whole)) with { Within = upToNext, Last = Tail(whole) }
            : Recipe.Of(whole.Operation, Head(whole), Term(whole), Tail(whole));
        return JunctionOf(firstPort + block.Ports, index, index, imports, RecipeOf) with { Links = [.. links] };
    }

    private Junction AtSeparator(int index)
    {
        Separator separator = _separators[index];
        IEnumerable<(int Slot, Expr)> imports = _imports
            .Select(import => (Slot: separator.SlotOfImport(import.Block, import.Node), import.Formula))
            .Where(import => import.Slot >= 0);
        Recipe RecipeOf(Aggregate whole) =>
            Recipe.Of(
                whole.Operation, separator.SlotOf(whole.Over(0, index)), separator.SlotOf(whole.Over(index, Count)));
        return JunctionOf(separator.Width, index - 1, index, [.. imports], RecipeOf);
    }

    /// <summary>With the tests that span the blocks from one to another.</summary>
    private Junction JunctionOf(
        int width, int first, int last, List<(int, Expr Formula)> imports, Func<Aggregate, Recipe> recipeOf)
    {
        Expr[] tests =
            [.. _spanningTests.Where(test => test.First <= first && test.Last >= last).Select(test => test.Formula)];
        IEnumerable<Aggregate> read =
            tests.Concat(_costs).Concat(_keys).Concat(imports.Select(import => import.Formula))
            .SelectMany(_coupling.ReadBy).Distinct();
        return new Junction
        {
            Width = width,
            Aggregates = [.. read.Select(aggregate =>
                new Reading(_coupling.Aggregates.IndexOf(aggregate), recipeOf(aggregate)))],
            Imports = [.. imports],
            Tests = tests,
            Costs = _costs,
            Keys = _keys,
        };
    }
}
