//! The verifier names each kind of wrong IR, and where it is.

use midend::{Module, Op, parse, run_passes, verify};

/// A module whose function `@f` has this body.
fn with_body(body: &str) -> Module {
    let text = format!(
        "item 0: int, str
        extern @show(str)
        global @score: int
        function @main() -> int {{
            return 0
        }}
        function @f(n: int, yes: bool, text: str, m: matrix<str>, bytes: matrix<str u8>) {{
            {body}
        }}"
    );
    parse(&text).unwrap()
}

fn assert_refused(module: &Module, problem: &str) {
    let error = verify(module).expect_err(problem);
    assert!(error.problem.contains(problem), "`{error}` does not say `{problem}`");
}

#[test]
fn accepts_right_ir() {
    verify(&with_body("store m, n, n, text\n branch yes, a(n), a(0)\n a(k: int):\n write k\n return")).unwrap();
}

#[test]
fn names_the_function_the_block_and_the_operation() {
    let error = verify(&with_body("jump next\n next:\n write yes\n return")).unwrap_err();
    assert_eq!(error.to_string(), "invalid IR in @f, b1: Write [v1]: cannot take [Bool]");
}

#[test]
fn refuses_operands_of_the_wrong_type_or_number() {
    for instruction in [
        "v: int = add n, yes",
        "v: int = add n",
        "v: int = and n, yes",
        "v: bool = eq n, text",
        "v: bool = eq m, m",
        "v: matrix<str> = select yes, m, m",
        "v: str = join text, n",
        "v: object = record_new n, text",
        "v: list = list_new 0, n, text, n",
        "v: list = list_set 0.1, empty, 1, 0, n",
        "v: int = list_get 0.2, empty, 0",
        "v: int = list_get 1.0, empty, 0",
        "v: bool = eq empty, empty",
        "v: bool = eq float \"1.0\", float \"1.0\"",
        "v: float = float_add n, n",
        "v: int = str_code text, text",
        "store m, 0, 0, n",
        "fill.diagonal m, 0, 0, 3, 2, text",
        "copy m, bytes",
        "store_global @score, text",
        "call @f, n",
        "v: int = call @main",
        "call_extern @show, n",
        "check \"no room\", n",
        "check \"{} is too large\", yes",
        "check \"{} is too large\", yes, yes",
        "retain n",
        "note 0, n",
    ] {
        assert_refused(&with_body(&format!("{instruction}\n return")), "cannot take");
    }
}

#[test]
fn refuses_results_of_the_wrong_type_or_number() {
    for instruction in [
        "v: bool = add n, n",
        "add n, n",
        "v: int = load m, 0, 0",
        "v: int = write n",
        "v: str = load_global @score",
        "v: int = list_get 0.1, empty, n",
    ] {
        assert_refused(&with_body(&format!("{instruction}\n return")), "cannot give");
    }
}

#[test]
fn refuses_wrong_exits_and_edges() {
    for (body, problem) in [
        ("return n", "the block's exit needs []"),
        ("branch n, a, a\n a:\n return", "the block's exit needs [Bool]"),
        ("jump a\n a(k: int):\n return", "b1 cannot be entered with []"),
        ("jump a(text)\n a(k: int):\n return", "b1 cannot be entered with [v2]"),
        ("jump a(m)\n a(k: matrix<str>):\n return", "only the entry block may take a matrix"),
    ] {
        assert_refused(&with_body(body), problem);
    }
}

#[test]
fn refuses_a_jump_to_the_entry_block() {
    let mut module = parse("function @main() -> int {\n jump a\n a:\n return 0\n }").unwrap();
    let main = module.functions.values_mut().next().unwrap();
    let entry = main.entry();
    main.blocks[entry].exit.edges_mut()[0].to = entry;
    assert_refused(&module, "b0 cannot be entered");
}

#[test]
fn refuses_a_use_that_its_definition_does_not_reach() {
    for body in
        ["branch yes, a, b\n a:\n v: int = add n, 1\n jump b\n b:\n write v\n return", "v: int = add v, 1\n return"]
    {
        assert_refused(&with_body(body), "v5 is used where its definition does not reach");
    }
}

#[test]
fn refuses_a_second_definition() {
    let mut module = with_body("v: int = add n, 1\n w: int = sub n, 1\n return");
    let f = module.functions.values_mut().last().unwrap();
    let sum = f.insts().find(|inst| inst.op == Op::Add).unwrap().results.clone();
    f.insts_mut().find(|inst| inst.op == Op::Sub).unwrap().results = sum;
    assert_refused(&module, "v5 is defined twice");
}

#[test]
fn refuses_an_entry_function_of_another_type() {
    for text in ["function @main() {\n return\n }", "function @main(n: int) -> int {\n return n\n }"] {
        assert_refused(&parse(text).unwrap(), "the entry function must take nothing and return an int");
    }
}

#[test]
fn passes_do_not_run_on_wrong_ir_or_under_a_wrong_name() {
    let failure = run_passes(&mut with_body("return n"), &["fold"]).unwrap_err();
    assert!(failure.to_string().starts_with("before any pass: invalid IR in @f"), "{failure}");
    let failure = run_passes(&mut with_body("return"), &["unfold"]).unwrap_err();
    assert_eq!(failure.to_string(), "there is no pass `unfold`");
}
