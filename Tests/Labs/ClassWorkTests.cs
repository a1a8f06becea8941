using System.IO.Compression;
using System.Text;
using MindstormsNav.Benchmarks;
using MindstormsNav.Core;
using MindstormsNav.Labs;

namespace MindstormsNav.Tests.Labs;

/// <summary>Reading and marking a class from the archives that course sites export.</summary>
public class ClassWorkTests
{
    private static readonly Lab Walls = Lab.Find("wall-following");
    private static readonly string Right = RightAnswers.ReferenceSource(Walls);

    [Test]
    public void OpenAll_MoodleExport_GivesEveryStudentARow() => Assert.That(
        Rows(Zip(
            ("Zoë_11_assignsubmission_file/Answer.cs", Right),
            ("b_12_assignsubmission_file/work.zip", Zip(("lab4/Answer.cs", Right), ("lab4/obj/More.cs", Right), ("__MACOSX/._A.cs", "x"))),
            ("c_13_assignsubmission_file/report.pdf", "%PDF"),
            ("d_14_assignsubmission_file/", ""),
            ("e_15_assignsubmission_file/work.zip", "not an archive"))),
        Is.EqualTo([
            "b_12_assignsubmission_file/work.zip/lab4: wall-following", "c_13_assignsubmission_file: ", "d_14_assignsubmission_file: ",
            "e_15_assignsubmission_file: ", "Zoë_11_assignsubmission_file: wall-following"]));

    [Test]
    public void OpenAll_FlatExports_GatherEachStudentsFiles() => Assert.That(
        Rows(Zip(
            ("a_101_9001_Answer.cs", Right), ("a_101_9002_report.pdf", ""), ("b_LATE_102_9003_Answer-1.cs", Right),
            ("Lab4_c_attempt_2026-01-05-10-00-00.txt", ""), ("Lab4_c_attempt_2026-01-05-10-00-00_Answer.cs", Right))),
        Is.EqualTo([
            "a_101: wall-following", "b_LATE_102_9003_Answer-1.cs: wall-following",
            "Lab4_c_attempt_2026-01-05-10-00-00: wall-following"]));

    [TestCase("lab_1_1001_first.cs", "lab_1_1002_second.cs")]
    [TestCase("cs_101_1001_first.cs", "cs_101_1002_second.cs")]
    [TestCase("cs_101_1001_Answer.cs", "cs_101_1002_Answer.cs")]
    public void OpenAll_NamesThatOnlyLookLikeCanvas_AreTwoStudents(string one, string other) =>
        Assert.That(Rows(Zip((one, Right), (other, Right))), Is.EqualTo([$"{one}: wall-following", $"{other}: wall-following"]));

    [Test]
    public void OpenAll_NamesThatOnlyLookLikeCanvas_AreGatheredByTheSecondNumber() => Assert.That(
        Rows(Zip(
            ("cs_101_1_a.cs", Right), ("cs_101_1_notes.pdf", ""), ("cs_101_2_work.zip", Zip(("Answer.cs", Right))),
            ("lab_1_3_a.cs", Right), ("lab_1_4_report.pdf", ""))),
        Is.EqualTo([
            "cs_101_1: wall-following", "cs_101_2_work.zip: wall-following", "lab_1_3_a.cs: wall-following", "lab_1_4_report.pdf: "]));

    [TestCase("a_101_9002_Answer-1.cs")]
    [TestCase("a_101_9002_Answer_v2.cs")]
    public void OpenAll_CanvasStudentWithACopy_IsOneStudent(string copy) => Assert.That(
        Rows(Zip(("a_101_9001_Answer.cs", Right), (copy, Right), ("a_101_9003_Helper.cs", "class Helper;"))),
        Is.EqualTo(["a_101: wall-following"]));

    [Test]
    public void OpenAll_FilesOfTheToolAndOfOffice_AreNoSubmissions()
    {
        using var folder = new TempFolder();
        string[] others =
            [".mnav-checksums", "~$marks.xlsx", "Marks.csv", "marks.xlsx", "marks.kept-1.csv", "marks.unfinished.csv", "a.kept-2.cs"];
        Array.ForEach([.. others, "a.cs"], name => folder.Write(name, Right));
        Assert.That(ClassWork.OpenAll(folder.Path, "marks.csv").Select(one => one.Name), Is.EqualTo(["a.cs"]));
    }

    [Test]
    public void OpenAll_ZippedFolderWithBackslashesAndDots_KeepsNamesInside() => Assert.That(
        Rows(Zip((@"class\a\Answer.cs", Right), ("class/../b/Answer.cs", Right))), Is.EqualTo(["a: wall-following", "b: wall-following"]));

    [Test]
    public void OpenAll_EntriesBeyondTheLimits_FailAloneAndSayWhy()
    {
        using var folder = new TempFolder();
        byte[] deep = Zip(("b.zip", Zip(("c.zip", Zip(("Answer.cs", Right))))));
        File.WriteAllBytes(folder["class.zip"], Zip(("a/Answer.cs", Right + new string(' ', 1 << 20)), ("b.zip", deep), ("c.cs", Right)));
        string?[] problems = [.. ClassWork.OpenAll(folder["class.zip"]).Select(submission => submission.Problem)];
        Assert.That(problems, Has.Length.EqualTo(3));
        Assert.That(problems[0], Does.Contain("over 1 MB"));
        Assert.That(problems[1], Does.Contain("3 deep"));
        Assert.That(problems[2], Is.Null);
    }

    [Test]
    public void OpenAll_DownloadCutShort_SaysWhatToDo()
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["class.zip"], Zip(("a/Answer.cs", Right))[..100]);
        Assert.That(() => ClassWork.OpenAll(folder["class.zip"]), Throws.TypeOf<InputException>().With.Message.Contains("Download it"));
    }

    [TestCase(false, "Answer.cs")]
    [TestCase(true, "Answer (1).cs")]
    public void Open_StrayCopy_MarksOneAndSaysWhich(bool untouched, string marked)
    {
        using var folder = new TempFolder();
        folder.Write("Answer.cs", untouched ? Walls.Starter : Right);
        folder.Write("Answer (1).cs", Right);
        Submission submission = ClassWork.Open(folder.Path);
        Assert.That(submission.Sources.Select(file => file.Name), Is.EqualTo([marked]));
        Assert.That(submission.Flags.Single(), Does.StartWith($"{marked} was marked"));
    }

    [Test]
    public void Check_ZippedClass_MarksPartsApartAndFlagsTheLibrarysOwnMethod()
    {
        const string borrowed = """
            using MindstormsNav.Core;
            class Mine : MindstormsNav.Labs.IPoseLab
            {
                public (double, double, double) ToPolar(Pose robot, Pose goal)
                {
                    var error = MindstormsNav.Navigation.PolarError.Between(robot, goal);
                    return (error.Distance, error.Bearing, error.Arrival);
                }

                public Twist Control(double rho, double alpha, double beta) => new(0.5 * rho, 2.5 * alpha - 2 * beta);
            }
            """;
        using var folder = new TempFolder();
        byte[] archive = Zip(("a/Answer.cs", Right), ("a/Answer (1).cs", Right), ("b.zip", Zip(("A.cs", borrowed))));
        File.WriteAllBytes(folder["class.zip"], archive);
        Mnav check = Mnav.Run("lab", "check", folder["class.zip"], "--csv", folder["marks.csv"]);
        string[] rows = File.ReadAllLines(folder["marks.csv"]);
        Assert.That(check.ExitCode, Is.Zero, check.Output + check.Error);
        Assert.That(rows[1], Does.StartWith("a,wall-following,yes,5,5,,,yes,2,2,").And.Contain("Answer (1).cs was left out"));
        Assert.That(rows[2], Does.StartWith("b.zip,pose-control,yes,5,5,,,no,0,2,").And.Contain("library's own PolarError.Between"));
    }

    [Test]
    public void LibraryAnswers_EachName_IsInTheLibrary()
    {
        string[] names =
        [
            .. Directory.GetFiles(AppContext.BaseDirectory, "MindstormsNav*.dll").Select(System.Reflection.Assembly.LoadFrom)
                .SelectMany(assembly => assembly.GetExportedTypes())
                .SelectMany(type => type.GetMembers().Select(member => $"{type.Name}.{member.Name}").Append(type.Name)),
        ];
        Assert.That(Lab.All.SelectMany(lab => lab.LibraryAnswers).Except(names), Is.Empty);
    }

    private static string[] Rows(byte[] archive)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["class.zip"], archive);
        return [.. ClassWork.OpenAll(folder["class.zip"]).Select(one => $"{one.Name.Replace('\\', '/')}: {one.Lab?.Name}")];
    }

    /// <summary>Each entry holds a text or another archive.</summary>
    private static byte[] Zip(params (string Name, object Content)[] entries)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, object content) in entries)
            {
                using Stream entry = archive.CreateEntry(name).Open();
                entry.Write(content as byte[] ?? Encoding.UTF8.GetBytes((string)content));
            }
        }

        return bytes.ToArray();
    }
}
