using GearOpt.Core.Formulas;
using GearOpt.Core.Problems;
using GearOpt.Core.Search.Chains.Structure;
using GearOpt.Core.Search.Grid;
using GearOpt.Core.Search.Grid.Enumeration;

namespace GearOpt.Core.Search.Chains.Sifting;

/// <summary>
/// A block's <see cref="SiftFormulas"/> as a problem for the enumerator, whose keys are the reaches. Most points of the
/// whole block fail at once, so its first plan suits the pieces only roughly, and is made anew for those that come. All
/// threads share one.
/// </summary>
internal sealed class SiftPlan
{
    /// <summary>
    /// The first plan is for these shares of the points: those within the leading term's limit, within another's, and
    /// those that beat its record. Another term is seldom limited, but its test then belongs in an outer loop.
    /// </summary>
    private const double WithinLead = 0.8, WithinOther = 0.9, UsualNews = 0.5;

    /// <summary>See <see cref="Plan.CompileAfter"/>.</summary>
    private const double CompileAfter = 200_000;

    /// <summary>A later plan is made for a sample of this many jobs.</summary>
    private const double JobsPerPlan = 64;

    /// <summary>In additions for one lane. The first sample then takes about as long as a new plan does.</summary>
    private const double FirstWorkPerJob = 1e7;

    /// <summary>Each sample takes this many times as long as the last, so that plans take a shrinking share.</summary>
    private const double Patience = 12;

    /// <summary>Work that waits costs far more if the rates are off, so it must cut the price to this share.</summary>
    private const double ClearGain = 0.85;

    private readonly Variable[] _variables;
    private readonly List<Job> _jobs = [];
    private readonly double _leafScale;

    /// <param name="leafScale">See <see cref="Memo.LeafScale"/>.</param>
    public SiftPlan(Chain chain, Block block, double leafScale = 1)
    {
        _leafScale = leafScale;
        _variables = [.. block.Variables.Select((variable, position) =>
            Variable.Range("", position, chain.Problem.Variables[variable].Count, first: 0, step: 1))];
        Formulas = new SiftFormulas(chain, block);
        Packing = new Packing(_variables);
        Imports = ImportEffect.Of(chain, block);
        Floors = [.. Enumerable.Repeat(double.Epsilon, block.Ports)];
        WorkPerJob = FirstWorkPerJob * leafScale * leafScale;
        GridModel model = ModelOf(Formulas.Tests(), Hoisting.All);
        Plan = new Plan(model, [new Job(Box.Whole(model.Problem), UsualParameters())], CompileAfter);
    }

    public SiftFormulas Formulas { get; }

    public Plan Plan { get; private set; }

    /// <summary>A job is to be noted after so much work.</summary>
    public double WorkPerJob { get; private set; }

    /// <summary>For each port, a size that is small for it. Widths near 0 are measured against that.</summary>
    public double[] Floors { get; }

    public ImportEffect[] Imports { get; }

    public Packing Packing { get; }

    /// <summary>Takes an example of the work, and plans anew once it has enough.</summary>
    public void Note(Job job)
    {
        Job[] jobs;
        lock (_jobs)
        {
            _jobs.Add(job);
            if (_jobs.Count < JobsPerPlan * _leafScale)
                return;
            jobs = [.. _jobs];
            _jobs.Clear();
            WorkPerJob *= Patience;
        }

        Cond[] tests = [.. Formulas.Screens(innermost: Plan.Order[^1]), .. Formulas.Tests()];
        Plan eager = new(ModelOf(tests, Hoisting.All), jobs, CompileAfter);
        Plan lazy = new(ModelOf(tests, Hoisting.ByRates), jobs, CompileAfter);
        Plan = lazy.Price < ClearGain * eager.Price ? lazy : eager;
    }

    private GridModel ModelOf(IEnumerable<Cond> tests, Hoisting hoisting)
    {
        Problem problem = new()
        {
            Mechanism = "",
            Variables = _variables,
            Identity = [],
            Requirements = [.. tests.Select(test => new Requirement("", RequirementKind.Check, test))],
            Objectives = [],
            Search = new SearchSettings { Prune = false },
        };
        return new GridModel(problem, Formulas.Parameters, keys: Formulas.Reaches)
        {
            Hoisting = hoisting,
            ChangingParameters = [.. Formulas.Ends.Select((_, end) => Formulas.RecordOf(end))],
        };
    }

    private double[] UsualParameters()
    {
        double[] parameters = new double[Formulas.Parameters];
        for (int import = 0; import < Imports.Length; import++)
        {
            int node = Formulas.NodeOf(import), low = SiftFormulas.LowOf(import);
            parameters[low] = parameters[low + 1] = Formulas.Glimpse.Quantile(node, 0.5);
            Floors[import] = Formulas.Glimpse.FloorOf(node);
        }

        var ofReaches = new Glimpse(_variables, Formulas.Reaches, parameters);
        foreach (var (index, end) in Formulas.Ends.Index())
        {
            bool isLead = index == Formulas.Lead;
            Floors[Imports.Length + end.Term] = ofReaches.FloorOf(index);
            parameters[Formulas.LimitOf(index)] = ofReaches.Quantile(index, isLead ? WithinLead : WithinOther);
            parameters[Formulas.RecordOf(index)] = ofReaches.Quantile(index, isLead ? UsualNews : 0);
        }

        return parameters;
    }
}
