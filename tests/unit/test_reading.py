"""Mistakes that the role finds in its variables, before it makes any request."""

import pytest

from plugins.module_utils._errors import InputError

from ..support.kaltura import CHEMISTRY, acme
from ..support.reading import read
from ..support.sheets import CSV, YAML


def refusal(partners=(), **settings):
    with pytest.raises(InputError) as failure:
        read(partners, **settings)
    return str(failure.value)


@pytest.mark.parametrize(("name", "content"), [("p.csv", CSV), ("p.yml", YAML)], ids=["sheet", "list"])
def test_what_the_mistakes_below_start_from_is_sound(tmp_path, name, content):
    (tmp_path / name).write_text(content)
    assert read([acme()], file=name, directory=tmp_path) == ["acme", "007", "no"]


@pytest.mark.parametrize(
    ("partners", "words"),
    [
        ([acme(), acme(name="ACME")], 'Partner "ACME": The name is listed twice'),
        ([acme(), acme(name="b", presett="x")], 'Partner "b": The key "presett" is unknown. Did you mean "preset"?'),
        ([acme(name=None)], "Partner 1: name is empty"),
        ([acme(name="../etc")], "file name"),
        ([acme(name="n" * 97)], "at most 96"),
        ([acme(preset="")], "preset is empty"),
        ([acme(allowed_ips="")], "allowed_ips is empty"),
        ([acme(preset=None)], "granted nothing"),
        ([acme(categories=[])], "needs categories or privacy_context"),
        ([acme(role="Other")], "Remove role, or the grants"),
        ([acme(expiry="01/02/2030")], "day and month"),
        ([acme(privileges=["setRole:2"])], "Use the option role"),
        ([acme(list_all="perhaps")], "true or false"),
        ([acme(public_key="ssh-rsa AAAA")], "not a PEM public key"),
        (["acme"], "not a mapping"),
        ([acme(user_id="u"), acme(name="b", user_id="U", level="manager")], "another level"),
        ([acme(name=f"p{number}") for number in range(2001)], "limit is 2000"),
        ([acme(public_key="{{ lookup('file', 'public.pem') }}")], "holds Jinja"),
        ([acme(name=name, token_id="0_abcdefgh") for name in "ab"], "the same token_id"),
    ],
)
def test_a_mistake_in_the_list(partners, words):
    assert words in refusal(partners)


@pytest.mark.parametrize(
    ("form", "words"),
    [
        ({"partner_name": " "}, "partner_name is missing or empty"),
        ({"partner_nmae": "acme"}, 'Did you mean "partner_name"'),
    ],
)
def test_a_form_that_names_nobody_picks_nobody(form, words):
    assert words in refusal([acme(), acme(name="other")], action="offboard", form=form)


@pytest.mark.parametrize(
    ("policy", "words"),
    [
        ({"preset": ["upload"]}, 'Did you mean "presets"'),
        ({"levels": ["boss"]}, "levels cannot be"),
        ({"max_expiry": ""}, "is empty"),
        ("x", "mapping"),
        ("", "mapping"),
        (None, "mapping"),
    ],
)
def test_a_mistyped_policy(policy, words):
    assert words in refusal([acme()], policy=policy)


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("p.csv", CSV.replace("level", "allowed_ip"), 'the column "allowed_ip" is unknown. Did you mean "allowed_ips"'),
        ("p.csv", CSV.replace("level", "Expiry"), "expiry stands twice"),
        ("p.csv", CSV.replace("Contributor", "boss"), 'Row 3, column level ("no")'),
        ("p.csv", "Title\n" + CSV.replace("30/06", "03/06"), 'Row 3, column expiry ("007")'),
        ("p.csv", CSV.replace('"captions, download"', "captions, download"), "Cell 7 has no heading"),
        ("p.csv", CSV.replace(f'{CHEMISTRY}"', CHEMISTRY), "quotation marks"),
        ("p.csv", CSV.partition("\n")[2], 'a column "name"'),
        ("p.csv", CSV.partition("\n")[0], "no partner below"),
        ("p.csv", "name,preset\na,upload\n" + CSV, "Rows 1 and 3 have different headings"),
        ("p.csv", "a,upload,1y\n" + CSV, "Row 1 stands above the headings"),
        ("p.csv", "a,,,suspended\nname,preset,expiry,state\nb,,,absent\n", "Row 1 stands above the headings"),
        ("p.csv", "a,,,TRUE\nname,preset,expiry,hold\nb,,,TRUE\n", "Row 1 stands above the headings"),
        ("p.csv", "beta\nName\ngamma\n", "Row 1 stands above the headings"),
        ("p.csv", "name,expiry\na,46568\n", "a spreadsheet's number for a date"),
        ("p.yml", "- {name: a, children: true}", "children belongs on a category"),
        ("p.csv", "PK\x03\x04", "Save it as CSV"),
        ("p.csv", "x" * 5_000_001, "larger than 5 MB"),
        ("p.yml", YAML + "allowed_ips: [192.0.2.1]\n", "Indent it under its partner"),
        ("p.yml", YAML.replace("    preset", "\tpreset"), "Line 5"),
        ("p.yml", YAML.replace("    preset", "    name: b\n    preset"), '"name" stands twice'),
        ("p.yml", "- name: a\n  categories:\n    - A>Course #1\n", "Quote it"),
        ("p.yml", "&a [*a]", "too deep"),
    ],
    ids=lambda value: value[:30],
)
def test_a_mistake_in_a_file_names_its_place(tmp_path, name, content, words):
    (tmp_path / name).write_text(content)
    assert words in refusal(file=name, directory=tmp_path)
