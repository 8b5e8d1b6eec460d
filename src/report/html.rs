//! A report as one self-contained page, with no script.

use super::pictures::{Group, Pictures};
use super::text::saving;
use super::{Obstacle, Report, Size, drawing, plot};
use crate::interpretation::Method;
use crate::message::grouped;
use crate::xml::escape;
use std::io::{self, Write};

/// An ontology can give the guard any number of things to say.
const MOST_ITEMS: usize = 100;

impl Report {
    /// The report as a page. It has its pictures if the options asked for [`Detail::Pictures`](crate::Detail).
    pub fn write_html(&self, out: &mut dyn Write) -> io::Result<()> {
        let title = escape(&format!("fabox report{}{}", if self.input.is_empty() { "" } else { ": " }, self.input))
            .into_owned();
        writeln!(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">")?;
        writeln!(out, "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">")?;
        writeln!(
            out,
            "<title>{title}</title>\n<style>\n{}</style>\n</head>\n<body>\n<h1>{title}</h1>",
            include_str!("page.css")
        )?;
        self.notes
            .iter()
            .chain(&self.promises())
            .try_for_each(|line| writeln!(out, "<p>{}</p>", escape(&line.to_string())))?;
        list(out, "Warnings", "warnings", &self.warnings)?;
        self.sizes(out)?;
        if let Some(pictures) = &self.pictures {
            self.pictures(out, pictures)?;
        }
        list(out, "Guard and pins", "guard", &self.guard_lines())?;
        list(
            out,
            "In the way of a smaller result",
            "obstacles",
            &self.obstacles.iter().map(Obstacle::sentence).chain(self.offer_line()).collect::<Vec<_>>(),
        )?;
        writeln!(out, "<h2>The input</h2>\n<table id=\"input\">")?;
        self.inventory()
            .iter()
            .take(MOST_ITEMS)
            .try_for_each(|(title, value)| writeln!(out, "<tr><th>{title}</th><td>{}</td></tr>", escape(value)))?;
        writeln!(out, "</table>\n</body>\n</html>")
    }

    fn sizes(&self, out: &mut dyn Write) -> io::Result<()> {
        let results = if self.methods.is_empty() { &vec![(self.options.method, self.after)] } else { &self.methods };
        write!(out, "<h2>Sizes</h2>\n<table id=\"sizes\">\n<tr><th></th><th class=\"number\">Before</th>")?;
        results.iter().try_for_each(|(method, _)| write!(out, "<th class=\"number\">After ({method})</th>"))?;
        writeln!(out, "</tr>")?;
        let figures = |size: &Size| {
            [size.individuals, size.assertions, size.class_assertions, size.role_assertions, size.data_assertions]
        };
        let titles = ["Individuals", "Assertions", "… of classes", "… of object properties", "… of data properties"];
        for (row, (title, before)) in
            titles.iter().zip(figures(&self.before)).enumerate().filter(|&(row, (_, before))| row < 2 || before > 0)
        {
            write!(out, "<tr><th>{title}</th><td class=\"number\">{}</td>", grouped(before))?;
            for after in results.iter().map(|(_, size)| figures(size)[row]) {
                write!(
                    out,
                    "<td class=\"number\">{} <span class=\"note\">−{}%</span></td>",
                    grouped(after),
                    saving(before, after)
                )?;
            }
            writeln!(out, "</tr>")?;
        }
        writeln!(out, "</table>")
    }

    fn pictures(&self, out: &mut dyn Write, pictures: &Pictures) -> io::Result<()> {
        if let Some([before, after]) = &pictures.sketches {
            writeln!(out, "<h2>Before and after</h2>\n<div id=\"drawing\">")?;
            for (caption, sketch, id) in [("Before", before, "before"), ("After", after, "after")] {
                writeln!(out, "<figure><figcaption>{caption}</figcaption>{}</figure>", drawing::draw(sketch, id))?;
            }
            writeln!(
                out,
                "</div>\n<p class=\"note\">Individuals of one colour are merged. Dashed ones are dropped.</p>"
            )?;
        }
        writeln!(
            out,
            "<h2>Size against γ</h2>\n<p class=\"note\">What the method minimal gives when answers need only stay up to γ.</p>"
        )?;
        let chosen = (self.options.method == Method::Minimal).then_some((self.options.gamma, self.after.individuals));
        writeln!(out, "{}", plot::plot(&pictures.curve, self.before.individuals, chosen))?;

        writeln!(out, "<h2>Size against depth</h2>")?;
        writeln!(out, "<p class=\"note\">What is left when concepts nest at most this many quantifiers.</p>")?;
        writeln!(out, "{}", plot::depth_plot(&pictures.depths, self.before.individuals))?;

        writeln!(out, "<h2>Largest merged groups</h2>")?;
        if pictures.groups.is_empty() {
            return writeln!(out, "<p>No individuals are merged.</p>");
        }
        writeln!(
            out,
            "<table id=\"groups\">\n<tr><th class=\"number\">Size</th><th>Representative</th><th>Merged into it</th></tr>"
        )?;
        for Group { size, members } in &pictures.groups {
            let shown = members.iter().map(|(name, label)| match label {
                Some(label) => format!("{} <span class=\"note\">({})</span>", escape(name), escape(label)),
                None => escape(name).into_owned(),
            });
            let shown: Vec<String> = shown
                .chain((*size > members.len()).then(|| format!("and {} more", grouped(size - members.len()))))
                .collect();
            writeln!(
                out,
                "<tr><td class=\"number\">{}</td><td>{}</td><td>{}</td></tr>",
                grouped(*size),
                shown[0],
                shown[1..].join(", ")
            )?;
        }
        writeln!(out, "</table>")
    }
}

fn list(out: &mut dyn Write, title: &str, id: &str, items: &[impl ToString]) -> io::Result<()> {
    if items.is_empty() {
        return Ok(());
    }
    writeln!(out, "<h2>{title}</h2>\n<ul id=\"{id}\">")?;
    items.iter().take(MOST_ITEMS).try_for_each(|item| writeln!(out, "<li>{}</li>", escape(&item.to_string())))?;
    if items.len() > MOST_ITEMS {
        writeln!(out, "<li>and {} more, which a JSON report lists</li>", grouped(items.len() - MOST_ITEMS))?;
    }
    writeln!(out, "</ul>")
}
