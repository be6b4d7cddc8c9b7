//! Every link in the project's Markdown leads to a file that exists, and to a heading that it has.

use std::fs;
use std::path::{Path, PathBuf};

use markdown::ParseOptions;
use markdown::mdast::{Definition, Image, Link, Node};
use percent_encoding::percent_decode_str;
use walkdir::{DirEntry, WalkDir};

/// All that a page holds, at any depth, in order.
fn nodes(page: &str) -> Vec<Node> {
    let (mut nodes, mut waiting) = (Vec::new(), vec![markdown::to_mdast(page, &ParseOptions::gfm()).unwrap()]);
    while let Some(node) = waiting.pop() {
        waiting.extend(node.children().into_iter().flatten().rev().cloned());
        nodes.push(node);
    }
    nodes
}

/// The names that GitHub gives the page's headings.
fn anchors(page: &str) -> Vec<String> {
    let mut anchors = Vec::new();
    for heading in nodes(page).iter().filter(|node| matches!(node, Node::Heading(_))) {
        let title = heading.to_string().to_lowercase().replace(' ', "-");
        let name = title.replace(|character: char| !character.is_alphanumeric() && !"-_".contains(character), "");
        let mut candidates = [name.clone()].into_iter().chain((1..).map(|repeat| format!("{name}-{repeat}")));
        anchors.extend(candidates.find(|candidate| !anchors.contains(candidate)));
    }
    anchors
}

/// Links to other sites are not followed.
fn broken_links(root: &Path, page: &Path) -> Vec<String> {
    let links = nodes(&fs::read_to_string(page).unwrap()).into_iter().filter_map(|node| match node {
        Node::Link(Link { url, .. }) | Node::Image(Image { url, .. }) | Node::Definition(Definition { url, .. }) => {
            Some(url)
        }
        _ => None,
    });
    let leads_somewhere = |link: &str| {
        let link = percent_decode_str(link).decode_utf8_lossy();
        let (file, anchor) = link.split_once('#').unwrap_or((&link, ""));
        let target = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
        target.canonicalize().is_ok_and(|target| target.starts_with(root))
            && (anchor.is_empty()
                || fs::read_to_string(target).is_ok_and(|text| anchors(&text).iter().any(|name| name == anchor)))
    };
    links.filter(|link| !link.contains("://") && !leads_somewhere(link)).collect()
}

fn pages(root: &Path) -> impl Iterator<Item = PathBuf> {
    let is_ours = |entry: &DirEntry| {
        let is_build_folder = entry.path().join("CACHEDIR.TAG").exists();
        !is_build_folder && !["target", "node_modules", ".git"].iter().any(|name| entry.file_name() == *name)
    };
    let paths = WalkDir::new(root).into_iter().filter_entry(is_ours).flatten().map(DirEntry::into_path);
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "md"))
}

#[test]
fn every_link_leads_somewhere() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).canonicalize().unwrap();
    let mut found = Vec::from_iter(pages(&root).map(|page| (broken_links(&root, &page), page)));
    assert!(found.iter().any(|(_, page)| page.ends_with("docs/gridlok.md")));
    found.retain(|(broken, _)| !broken.is_empty());
    assert_eq!(found, []);
}

#[test]
fn a_broken_link_is_caught() {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path().canonicalize().unwrap();
    fs::write(root.join("b c.md"), "# The `if`, again\n# The if again\n```\n# code\n```").unwrap();
    let page = "# Top\n[a](#top) [b](b%20c.md#the-if-again-1) `[c](code)` [d](b%20c.md#code) ![e](lost.png) [f](..)";
    fs::write(root.join("a.md"), page).unwrap();
    assert_eq!(broken_links(&root, &root.join("a.md")), ["b%20c.md#code", "lost.png", ".."]);
}
