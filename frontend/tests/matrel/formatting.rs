use frontend::Language;

use crate::source;

#[track_caller]
fn assert_formats(text: &str, expected: &str) {
    assert_eq!(frontend::format(Language::Matrel, &source(text)).unwrap(), expected);
    assert_eq!(frontend::format(Language::Matrel, &source(expected)).unwrap(), expected);
}

#[test]
fn a_statement_to_a_line_and_braces_with_their_headers() {
    assert_formats(
        "int f{int a,int b}\n{ if a<b\n{return-a}\nelse if a>b return b ;else{}\nreturn 0}",
        "int f {int a, int b} {\n    if a < b {\n        return -a\n    } else if a > b\n        return b;\n    else {\n    }\n    return 0\n}\n",
    );
}

#[test]
fn spacing_shows_how_an_expression_is_read() {
    assert_formats(
        "g ( a ) { } m [ c : row ] [ ]=g ( 1 )-g - 1 printOut equal( 1 ) { ! x }for( ; ; ) ;",
        "g(a) {\n}\nm[c:row][] = g(1) - g -1\nprintOut equal (1) {!x}\nfor (;;)\n    ;\n",
    );
}

#[test]
fn comments_keep_their_places() {
    assert_formats(
        "  # top #\n\n\nif a # why #\n{ # first #\n\n# own\n  line # x = 1 + # mid # 2   # last #\n# end #\n\n}\n# tail #",
        "# top #\n\nif a # why #\n{ # first #\n    # own\n  line #\n    x = 1 + # mid # 2 # last #\n    # end #\n}\n# tail #\n",
    );
}

#[test]
fn the_authors_breaks_inside_a_statement_and_single_blank_lines_stay() {
    assert_formats("x = 1\n+ 2\n\n\n\ny = 2", "x = 1\n    + 2\n\ny = 2\n");
}

#[test]
fn an_empty_file_stays_empty() {
    assert_formats("\n \n", "");
}

#[test]
fn lists_ranges_and_updates_are_spaced_as_they_are_read() {
    assert_formats(
        "record R{int [ ] a,float b}const int k=0xF&~ 1 for x in 1 .. k+1 xs [x] -- n ++ n+=x not  in[ 1,2 ]?a- -b :r : a",
        "record R {int[] a, float b}\nconst int k = 0xF & ~1\nfor x in 1..k + 1\n    xs[x]--\nn++\nn += x not in [1, 2] ? a - -b : r:a\n",
    );
}

#[test]
fn a_list_or_record_over_several_lines_is_indented_as_a_block() {
    assert_formats(
        "record R {\nint a, // why\n  int b\n  }\nif c {\nxs = [\n[\n1],\n// last\n2,\n] }",
        "record R {\n    int a, // why\n    int b\n}\nif c {\n    xs = [\n        [\n            1],\n        // last\n        2,\n    ]\n}\n",
    );
}

#[test]
fn a_line_comment_keeps_its_line_to_itself() {
    assert_formats("if c // why\n{ x = // one\n1 }//end", "if c // why\n{\n    x = // one\n        1\n} //end\n");
}

#[test]
fn sets_are_spaced_as_they_are_read() {
    assert_formats(
        "cells [ ] f{cells s}{m [ ~ s|where m[ s ]-1 ]=1 for d in adjacent s-=shift s d&all m[ / ] return[s]}",
        "cells[] f {cells s} {\n    m[~s | where m[s] -1] = 1\n    for d in adjacent\n        s -= shift s d & all m[/]\n    return [s]\n}\n",
    );
}

#[test]
fn a_games_rules_are_laid_out_as_functions_are_even_without_its_players() {
    let rules =
        "move a{int i in 1 .. 2,cell c in[{i,i}]}\nif i>1\n{reject\"no\"}otherwise move b{}{draw}show{printOut turn}";
    let expected = "move a {int i in 1..2, cell c in [{i, i}]}\n    if i > 1 {\n    reject \"no\"\n}\notherwise move b {} { draw }\nshow { printOut turn }\n";
    assert_formats(&format!("players\"X\" ,\"O\"{rules}"), &format!("players \"X\", \"O\"\n{expected}"));
    assert_formats(rules, expected);
}

#[test]
fn a_short_guard_stays_on_its_line() {
    assert_formats(
        "f {} {if done{return} if a<b  n++ ; if c {}}",
        "f {} {\n    if done { return }\n    if a < b n++;\n    if c {}\n}\n",
    );
    assert_formats("for x in xs if x continue if a if b n++", "for x in xs\n    if x continue\nif a\n    if b n++\n");
    assert_formats(
        "players \"X\" move a if b {draw} otherwise {}",
        "players \"X\"\nmove a if b { draw }\notherwise {}\n",
    );
}

#[test]
fn a_guard_is_not_joined_and_is_broken_if_it_is_long_or_more_than_a_guard() {
    for unchanged in ["if done {\n    return\n}\n", "if done\n    return\n"] {
        assert_formats(unchanged, unchanged);
    }
    assert_formats("if a { n++ m++ }", "if a {\n    n++\n    m++\n}\n");
    assert_formats("if a n++ else m++", "if a\n    n++\nelse\n    m++\n");
    assert_formats("if a {{}}", "if a {\n    {\n    }\n}\n");
    let guard = |width: usize| format!("if {} n++\n", "a".repeat(width - "if  n++".len()));
    assert_formats(&guard(100), &guard(100));
    assert_formats(&guard(101), &guard(101).replace(" n++", "\n    n++"));
}
