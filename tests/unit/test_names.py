from plugins.module_utils._values.names import Name, name_or_none


def test_letter_case_does_not_count_in_a_name():
    assert {Name("Acme"): 1}[Name("ACME")] == 1
    assert Name("acme") != Name("acme2")
    assert Name("svc-ACME").ends_with(Name("Acme"))


def test_names_sort_without_letter_case_and_print_as_written():
    assert [str(name) for name in sorted(map(Name, ["b", "C", "A"]))] == ["A", "b", "C"]


def test_empty_text_is_no_name():
    assert [name_or_none(text) for text in (None, "", "a")] == [None, None, Name("A")]
