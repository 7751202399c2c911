"""How near the automatic step is to the largest stable one."""

from study import Case, Finding, Findings, RunFailed, study


def breaks_down(case: Case, step: float, **parameters: object) -> bool:
    try:
        case({"time.step": step}, **parameters)
    except RunFailed as failure:
        return str(failure) == "exit status 1"
    return False


@study("cook", "ventricle", "aortic")
def half_as_much_again_is_unstable(case: Case) -> Findings:
    """The automatic step varies, so its mean counts."""
    summary = case().summary
    mean = summary["time"] / summary["steps"]
    broken = breaks_down(case, 1.5 * mean)
    yield Finding(f"a fixed step of 1.5 times the mean, {mean:.3g}", "breaks down" if broken else "is stable",
                  "breaks down", broken)


@study("block", "ventricle", "aortic", "mitral", "duplicator")
def the_automatic_step_needs_no_retry(case: Case) -> Findings:
    retries = (case().folder / "run.log").read_text(encoding="utf-8").count("to retry")
    yield Finding("retries", str(retries), "0", retries == 0)
