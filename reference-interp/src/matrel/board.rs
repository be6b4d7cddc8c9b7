//! `printMatrix`.

use frontend::Span;

use super::matrix::Matrix;
use super::value::Value;
use crate::exhaustion::claim;
use crate::halt::Run;
use crate::host::Host;
use crate::width::width;

pub(super) fn print(matrix: &Matrix, host: &mut Host, span: Span) -> Run<()> {
    let (rows, columns) = matrix.size();
    if rows == 0 || columns == 0 {
        return Ok(());
    }
    let margin = rows.to_string().len();
    let widths = matrix.rows().flatten().map(|cell| visible_width(&cell.to_string()));
    let cell_width = widths.fold(columns.to_string().len(), usize::max);
    claim(3 * columns * (cell_width + 3), span)?;
    let padded = |text: &str| format!("{text}{}", " ".repeat(cell_width - visible_width(text)));

    let numbers: String = (1..=columns).map(|column| format!("   {}", padded(&column.to_string()))).collect();
    let rule = format!("{:margin$} +{}\n", "", format!("{}+", "-".repeat(cell_width + 2)).repeat(columns));
    host.print(&format!("{:margin$}{}\n{rule}", "", numbers.trim_end()))?;
    for (number, row) in (1..).zip(matrix.rows()) {
        host.spend(columns as u64)?;
        claim(row.iter().map(Value::size).sum(), span)?;
        let cells: String = row.iter().map(|cell| format!(" {} |", padded(&cell.to_string()))).collect();
        host.print(&format!("{number:>margin$} |{cells}\n{rule}"))?;
    }
    Ok(())
}

/// Codes that set a colour, which are `ESC [`, digits and semicolons, and `m`, have no width.
fn visible_width(text: &str) -> usize {
    const OPENER: &str = "\x1b[";
    let mut pieces = text.split(OPENER);
    let first = pieces.next().map_or(0, width);
    let after_opener = |piece: &str| {
        let after_code = piece.trim_start_matches(|next: char| next.is_ascii_digit() || next == ';').strip_prefix('m');
        after_code.map_or_else(|| width(&format!("{OPENER}{piece}")), width)
    };
    first + pieces.map(after_opener).sum::<usize>()
}
