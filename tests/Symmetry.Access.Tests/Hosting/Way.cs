namespace Symmetry.AccessTests;

/// <summary>How a user's call reaches the rules.</summary>
public enum Way
{
    InProcess,
    EndpointsWithCookie,
    EndpointsWithToken,
    ControllersWithCookie,
    ControllersWithToken,
}

public static class Ways
{
    public static TheoryData<Way> All => [.. Enum.GetValues<Way>()];

    public static TheoryData<Way> OverHttp => [.. Enum.GetValues<Way>().Where(way => way != Way.InProcess)];

    public static TheoryData<Way> WithCookie => [Way.EndpointsWithCookie, Way.ControllersWithCookie];

    public static TheoryData<Way> ThroughControllers => [Way.ControllersWithCookie, Way.ControllersWithToken];

    public static bool UsesToken(this Way way) => way is Way.EndpointsWithToken or Way.ControllersWithToken;

    public static Face ToFace(this Way way) => way is Way.ControllersWithCookie or Way.ControllersWithToken ? Face.Controllers : Face.Endpoints;
}
