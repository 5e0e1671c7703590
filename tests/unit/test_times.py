import pytest
from hypothesis import given
from hypothesis import strategies as st

from plugins.module_utils._errors import InputError
from plugins.module_utils._values import times

END_OF_JUNE = 1909094399


@pytest.mark.parametrize(
    "written",
    [
        "2030-06-30",
        "2030/06/30",
        "30/06/2030",
        "6/30/2030",
        "30.6.2030 23:59:59",
        "30 June 2030",
        "30-Jun-2030",
        "June 30th, 2030",
        "Sunday, 30\xa0June 2030",
        " 2030-6-30\n",
        "2030-06-30T23:59:59",
        "2030-06-30 23:59:59Z",
        "2030-06-30t23:59:59.250z",
        "2030-07-01T01:59:59+02:00",
        "2030-06-30 18:59:59 -5",
        "2030-07-01T05:29:59+0530",
        END_OF_JUNE,
        str(END_OF_JUNE),
    ],
)
def test_spellings_of_one_moment(written):
    assert times.when(written, "expiry") == times.When(moment=END_OF_JUNE)


@pytest.mark.parametrize(
    ("written", "seconds"),
    [
        ("90", 90),
        ("15m", 900),
        ("12H", 43200),
        ("90 days", 7776000),
        ("2w", 1209600),
        ("6 months", 15768000),
        ("12 months", 31536000),
        ("2y", 63072000),
        ("2030s", 2030),
    ],
)
def test_durations(written, seconds):
    assert times.when(written, "expiry") == times.When(age=seconds)


def test_never():
    assert times.when(" Never ", "expiry").at(5) is None


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ("1909094399000", "milliseconds. Write seconds: 1909094399"),
        ("0", "zero"),
        ("0d", "zero"),
        ("03/04/2030", "day and month"),
        ("3.4.30", "day and month"),
        ("2030-02-30", "not in the calendar"),
        ("2030-06-30T10:00+99", "not in the calendar"),
        ("20300630", "date or seconds"),
        ("2030", "date or seconds"),
        ("6M", "not a duration"),
        ("03/04/2030", r"4 March \(2030-03-04\) or 3 April \(2030-04-03\)"),
        ("30/06/30", "in doubt"),
        ("31/02/2030", "not in the calendar"),
        ("31/31/2030", "not a time"),
        ("-5", "not a time"),
        ("1.5y", "not a time"),
        ("", "not a time"),
        ("999y", "100 years"),
    ],
)
def test_doubtful_times_are_refused(written, cause):
    with pytest.raises(InputError, match=cause):
        times.when(written, "expiry")


@given(st.integers(times.LONGEST_BARE_DURATION + 1, 10**11 - 1))
def test_a_moment_survives_iso_and_epoch(moment):
    assert times.when(times.iso(moment), "expiry") == times.when(moment, "expiry") == times.When(moment=moment)


@given(st.text(max_size=30) | st.from_regex(r"\d{4}-\d\d-\d\d(T\d\d:\d\d[+-]\d\d)?|\d{1,22}[a-z]?", fullmatch=True))
def test_any_text_is_a_printable_time_or_a_plain_refusal(written):
    try:
        moment = times.when(written, "expiry").at(END_OF_JUNE)
    except InputError as error:
        moment, reason = None, str(error)
    else:
        reason = "never"
    assert times.iso(moment).endswith("Z") if moment is not None else reason.startswith(("expiry", "never"))
