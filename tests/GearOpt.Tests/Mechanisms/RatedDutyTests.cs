using GearOpt.Core.Models;
using GearOpt.Core.Problems;
using GearOpt.Specs;
using GearOpt.Tests.Specs;

namespace GearOpt.Tests.Mechanisms;

/// <summary>Spectra, materials and backlash of rated gears, as a spec gives them.</summary>
public sealed class RatedDutyTests : IDisposable
{
    private const string Pair = "mechanism: gear-pair\nvariables: {helix_angle: 12, torque: 55}\n";
    private const string Rows = "spectrum: [{share: 2.5%, torque: 1.5, speed: 0.5}, {share: 97.5%, torque: 0.9}]";

    private readonly string _folder = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void Damage_of_a_spectrum_is_the_sum_of_its_rows_rated_alone()
    {
        Spec spec = Spec.Parse(Pair + Rows);
        Design design = spec.First();
        double Alone(double torque, double speed, double life) => Spec
            .Parse(Pair, edits: [$"variables.torque={torque}", $"variables.speed={speed}", $"variables.life={life}"])
            .First().Values["damage_contact"];
        double[] rows = [Alone(82.5, 750, 500), Alone(49.5, 1500, 19500)];
        Assert.All(rows, damage => Assert.True(damage > 0.01));
        Evaluated.AssertClose(rows.Sum(), design.Values["damage_contact"], "the damage");
        Evaluated.AssertClose(20000 / rows.Sum(), design.Values["life_contact"], "the life");

        Tabulation<double> bins = Tabulations.Of(spec.Problem.ValuesOf(design).Single())[^1];
        int column = bins.Headers.ToList().IndexOf("D_H gear 1");
        Assert.All(rows.Zip(bins.Rows), each =>
            Evaluated.AssertClose(each.First, each.Second.Cells[column], each.Second.Meaning));
    }

    [Theory]
    [InlineData("static_safety_contact")]
    [InlineData("static_safety_bending")]
    public void Fast_row_meets_the_static_strength_though_a_held_load_is_heavier(string safety)
    {
        const string Held = "{share: 1%, torque: 3, speed: 0}", Fast = "{share: 1%, torque: 2.95, speed: 3}";
        double Under(string first, string second) =>
            Spec.Parse($"{Pair}spectrum: [{first}, {second}, {{share: 98%, torque: 0.3}}]").First().Values[safety];
        Assert.True(Under(Fast, Fast) < Under(Held, Held));
        Assert.Equal(Under(Fast, Fast), Under(Held, Fast), 1e-12);
    }

    [Fact]
    public void Cheap_conditions_of_a_check_change_no_margin()
    {
        var random = new Random(1);
        const string Free =
            "mechanism: gear-pair\nvariables: {module: 1..5, z1: 17..40, helix_angle: 0..30, face_width: 10..60, "
            + "torque: 1..500, speed: 10..3000, flank_class: 3..9}\n";
        Spec plain = Spec.Parse(Free), loaded = Spec.Parse(Free + Rows);
        for (int i = 0; i < 25; i++)
        {
            double[] point =
                [.. plain.Problem.Variables.Select(variable => variable.ValueAt(random.Next((int)variable.Count)))];
            Design design = plain.At(point), under = loaded.At(point);
            foreach (string kind in (string[])["contact", "bending"])
            {
                double spare = design.Values[$"safety_{kind}"] - design.Values[$"min_safety_{kind}"];
                Evaluated.AssertClose(spare, design.Checks[$"{kind}_strength"].Margin, kind);
                Assert.Equal(spare >= 0, design.Values[$"damage_{kind}"] <= 1
                    && design.Checks[$"{kind}_strength"].Holds);
                if (under.Values[$"damage_{kind}"] > 100)
                    Evaluated.AssertClose(1 - under.Values[$"damage_{kind}"], under.Checks[$"{kind}_strength"].Margin,
                        kind);
            }
        }
    }

    [Theory]
    [InlineData("share,torque,speed\n0.025,1.5,0.5\n0.975,0.9,1")]
    [InlineData("\ufeffWinch duty\r\n\r\nShare;Torque;Speed\r\n2,5 %;1,5;0,5\r\n97,5 %;0,9;1\r\n;;\r\n")]
    [InlineData("Bin\tSpeed\tTorque (%)\tShare [%]\n1\t0.5\t150\t2.5\n2\t1\t90\t97.5\nTotal\t\t\t100\n")]
    [InlineData("share,torque,speed,note\n\"2,5\",\"1,5\",\"0,5\",\"starts, cold\"\n97.5,0.9,1,\nMeasured in May\n")]
    [InlineData("share;torque;speed\n%;%;-\n2.5;150;0.5\n97.5;90;1\n")]
    public void File_gives_the_same_rows_however_it_was_saved(string csv) =>
        Assert.Equal(Spec.Parse(Pair + Rows).First().Values["damage_contact"],
            WithFile(csv).First().Values["damage_contact"], 1e-12);

    [Theory]
    [InlineData("share,torque (Nm)\n1,5", "duty.csv:1:1: the column 'torque (Nm)' is in a unit")]
    [InlineData("share,torqe\n1,1.5", "no column 'torque'")]
    [InlineData("share,torque\n\n0,5,1,5\n0,5,1", "duty.csv:3:1: this line has more numbers")]
    [InlineData("share;torque;speed\n50%;1;1\n50%;;1\n", "duty.csv:3:1: this line has no torque")]
    [InlineData("share,torque,speed\n100%,1,1450", "a multiple of each part's own speed")]
    [InlineData("share,torque\n60%,1", "add up to 60 %")]
    [InlineData("share,torque,speed\n%,Nm,-\n100,5,1", "the column 'torque Nm' is in a unit")]
    [InlineData("share,torque\n100%,#N/A", "the torque '#N/A' is no number")]
    public void File_that_could_be_misread_is_refused(string csv, string message) =>
        Assert.Contains(message, Assert.ThrowsAny<Exception>(() => WithFile(csv)).Message);

    [Fact]
    public void Spectrum_is_refused_by_a_mechanism_that_would_ignore_it() =>
        Assert.Contains("cannot rate a spectrum. Give it 'rating: iso6336'",
            SmallSpecs.Refusal("mechanism: planetary\n" + Rows));

    [Fact]
    public void Each_gear_takes_its_own_material()
    {
        Design design = Spec.Parse("""
            mechanism: custom
            parts:
              a: {mechanism: gear-pair, material: 18CrNiMo7-6, material2: [42CrMo4, C45]}
              b: {mechanism: gear-pair, material: 18CrNiMo7-6, treatment2: nitrided}
            cases:
              soft: {b.material1: C45}
            """).First();
        string[] names = ["a.sigma_hlim1", "a.sigma_hlim2", "b.sigma_hlim1", "b.sigma_hlim2"];
        Assert.Equal([1500, 720, 1500, 998], names.Select(name => design.Values[name]));
        Assert.True(design.Checks["soft:b.contact_strength"].Margin < design.Checks["b.contact_strength"].Margin - 0.1);
        Assert.Contains("'POM' has no treatment",
            SmallSpecs.Refusal("mechanism: gear-pair\nvariables: {material2: POM}"));
    }

    [Fact]
    public void Backlash_follows_the_allowances_and_the_centre_distance()
    {
        Design design = Spec.Parse("""
            mechanism: gear-pair
            variables: {shift1: 0, allowance1: -0.05, allowance2: -0.07, thickness_tolerance: 0.03}
            cases:
              tight: {centre_distance: centre_distance - 0.02}
            """).First();
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(20));
        Assert.Equal(0.12 * cos, design.Values["backlash_min"], 1e-9);
        Assert.Equal(0.18 * cos, design.Values["backlash_max"], 1e-9);
        Assert.Equal(0.12 * cos - 2 * 0.02 * sin, design.Checks["tight:teeth_have_play"].Margin, 2e-5);
    }

    [Theory]
    [InlineData("z2: 150", "face_suits_distance")]
    [InlineData("face_width: 50", "width_in_range")]
    [InlineData("z1: 17, shift1: 0", "sliding_moderate")]
    [InlineData("speed: 15000", "speed_moderate")]
    [InlineData("speed: 40000", "below_resonance")]
    [InlineData("helix_angle: 35", "rating_applies")]
    [InlineData("module: 0.3", "class_applies")]
    [InlineData("torque: 600", "shafts_fit")]
    [InlineData("bore1: 34", "rims_hold")]
    [InlineData("allowance: 0.01", "teeth_have_play")]
    [InlineData("peak_factor: 8", "static_contact_strength")]
    [InlineData("mesh: internal, rack_radius2: 0.45", "cutter_fits")]
    public void Unsound_pair_breaks_the_check_that_explains_it(string inputs, string check) =>
        Assert.False(Spec.Parse($"mechanism: gear-pair\nvariables: {{{inputs}}}").First().Checks[check].Holds);

    /// <summary>The teeth of the 40.9 mm pinion run at 3.2 m/s under load, and at ten times that without.</summary>
    [Fact]
    public void Run_without_load_counts_for_the_speed_of_the_teeth()
    {
        const string idling = "spectrum: [{share: 90%}, {share: 10%, torque: 0, speed: 10}]";
        Assert.True(Spec.Parse(Pair + Rows).First().Checks["speed_moderate"].Holds);
        Assert.False(Spec.Parse(Pair + idling).First().Checks["speed_moderate"].Holds);
    }

    /// <summary>From a creep to far past resonance, where K_v falls below 1.</summary>
    [Fact]
    public void Cheap_conditions_within_the_strength_checks_change_no_margin()
    {
        var random = new Evaluation.RandomFormulas(seed: 1);
        for (int trial = 0; trial < 60; trial++)
        {
            Design design = Spec.Parse("mechanism: gear-pair\nvariables: {min_safety_contact: 1.1, "
                + $"min_safety_bending: 1.4, helix_angle: {random.Pick(0, 8, 20)}, torque: {random.Pick(2, 40, 900)}, "
                + $"speed: {random.Pick(10, 1500, 20000, 150000)}, face_width: {random.Pick(12, 24, 48)}, "
                + $"flank_class: {random.Pick(3, 6, 9)}, pattern_verified: {random.Pick("yes", "no")}, "
                + $"material: {random.Pick("C45", "18CrNiMo7-6")}}}").First();
            Assert.Equal(design.Values["safety_contact"] - 1.1, design.Checks["contact_strength"].Margin, 1e-12);
            Assert.Equal(design.Values["safety_bending"] - 1.4, design.Checks["bending_strength"].Margin, 1e-12);
        }
    }

    private Spec WithFile(string csv)
    {
        File.WriteAllText(Path.Combine(_folder, "duty.csv"), csv);
        return Spec.Parse(Pair + "spectrum: duty.csv", Path.Combine(_folder, "pair.yaml"));
    }
}
