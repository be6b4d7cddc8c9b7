use crate::{assert_accepted, assert_refused, errors};

/// With variables of each type declared on line 1.
fn with_variables(text: &str) -> String {
    format!("int n boolean b string s cell c matrix m\n{text}")
}

#[test]
fn accepts_what_the_rules_allow() {
    for text in [
        "n = s s = n m = n m[c] = n m[][] = n c:row = s",
        "printOut every m n and n any m[1][] and count m n > 0",
        "printOut every {m[1][]} s == any s (m)",
        "printOut c == c and m != m",
        "printOut s + b + c + n",
        "s = m[1][1] = n = 2",
        "printOut {c = 1,2}:row + {m}[c]",
        "random 1 2 count m s print n",
        "getInput c:row getInput m[c]",
        "int f {} { while {true} { for (;;) break } }",
        "int f {} { if b return 1 elseif b return 2 else { return 3 } }",
        "f() { n = b b = n if n print(b == 1) m[b][b] = !n + 0 return }",
        "for (int n; b; ) { int n }",
        "f {int n} { { int n } }",
    ] {
        assert_accepted(&with_variables(text));
    }
}

#[test]
fn refuses_what_they_do_not_at_the_right_place() {
    for (text, expected) in [
        ("m = s", "2:5 `m` holds a matrix"),
        ("s = b", "2:5 `s` holds a string"),
        ("n = b", "2:5 `n` holds an int"),
        ("printOut n + b", "2:12 `+` needs two ints"),
        ("printOut s + m", "2:14 a matrix cannot be turned into text"),
        ("printOut c < c", "2:12 `<` needs two ints"),
        ("printOut m[s][1]", "2:12 a row needs an int"),
        ("printOut m[/][1]", "2:10 a diagonal takes no other subscript"),
        ("printOut random s 2", "2:17 `random` needs an int"),
        ("printOut count s m", "2:16 `count` needs a matrix, a region or a list"),
        ("printOut m every s", "2:18 `every` needs a matrix, a region or a list"),
        ("printOut every m b", "2:18 `every` looks for a string or an int"),
        ("printOut {m = 3}", "2:10 assigning a whole matrix gives no value"),
        ("printOut print(1)", "2:10 `print` returns nothing"),
        ("printOut {{m}[c] = s}", "2:11 nothing can be stored here"),
        ("printOut c:col", "2:12 a cell has no part `col`"),
        ("every m s", "2:1 this value is not used"),
        ("getInput m", "2:10 `getInput` reads only one value"),
        ("getInput m[1][]", "2:10 `getInput` reads only one value"),
        ("f {matrix p} { } f 3", "2:20 the parameter `p` takes a matrix"),
        ("matrix f {} { return 3 }", "2:22 `f` returns a matrix"),
        ("int f {} { return }", "2:12 `f` must return an int"),
        ("int f {} { while true { break } }", "2:5 `f` can end without"),
        ("int f {} { while 1 < 2 { } }", "2:5 `f` can end without"),
        ("int f {} { if true return 1 }", "2:5 `f` can end without"),
        ("f {int p, int p} { }", "2:15 `p` is already declared"),
        ("empty f(p) { }", "2:9 the parameter `p` has no type"),
        ("f() { s = b }", "2:11 `s` holds a string"),
        ("f() { m = b }", "2:11 `m` holds a matrix"),
        ("f(p) { } f(b)", "2:12 the parameter `p` takes an int"),
        ("if b int x printOut x", "2:21 `x` does not exist here"),
        ("int x = x", "2:9 `x` is used before it is declared"),
        ("f {} { } f {} { }", "2:10 the function `f` is defined twice"),
        ("f {int f} { }", "2:8 `f` names both"),
    ] {
        assert_refused(&with_variables(text), expected);
    }
}

#[test]
fn a_faulty_declaration_still_declares() {
    assert_refused("int n = true\nprintOut n + 1", "1:9");
}

#[test]
fn an_unknown_name_is_reported_at_its_first_use() {
    assert_refused("f {} { printOut lost }\nprintOut lost\ng {} { printOut lost }", "1:17 unknown name");
}

#[test]
fn every_function_is_checked() {
    assert_eq!(errors("f {} { break }\nint n = true\ng {} { printOut -\"x\" }").len(), 3);
}
