//! Hundreds of globals are not all kept in values, which would slow LLVM down. Those in loops are.

use midend::{parse, run_passes};

const COLD_GLOBALS: usize = 300;

#[test]
fn a_global_in_a_loop_is_forwarded_and_most_others_are_not() {
    let each = |line: fn(usize) -> String| (0..COLD_GLOBALS).map(line).collect::<String>();
    let globals = each(|number| format!("global @cold{number}: int\n"));
    let uses = each(|number| format!("v{number}: int = load_global @cold{number}\n write v{number}\n"));
    let text = format!(
        "{globals} global @hot: int
        function @main() -> int {{
            {uses} jump again
        again:
            hot: int = load_global @hot
            write hot
            jump again
        }}"
    );
    let mut module = parse(&text).unwrap();
    run_passes(&mut module, &["forward_globals"]).unwrap();
    let after = module.to_string();
    assert!(!after.contains("load_global @hot"), "{after}");
    assert!(after.matches("load_global @cold").count() > COLD_GLOBALS / 2, "{after}");
}
