//! The HTML report in headless Chromium.

use crate::support::command::{Sandbox, assert_mentions};
use crate::support::text::{abox, document};

pub fn shows_the_page_with_markup_as_text() {
    let sandbox = Sandbox::new();
    let name = "<http://example.org/t#%3Cimg%20src=x%20onerror=document.body.remove()%3E>";
    let label = r#""</td><script>document.title='run'</script> & \"more\"""#;
    let axioms = format!(
        "ClassAssertion(:A {name}) AnnotationAssertion(rdfs:label {name} {label}) SymmetricObjectProperty(:r) DataPropertyAssertion(:p :c \"</svg><i>\")"
    );
    sandbox.write("<u>in.ofn", document(&(axioms + &abox("b A 1, c r d 0.5"))));
    sandbox.ok("fabox minimize '<u>in.ofn' --report minimize.html -o out.ofn && fabox inspect '<u>in.ofn' --report inspect.html");

    for page in ["minimize.html", "inspect.html"] {
        let quiet = "--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync";
        let chromium = format!(
            "\"${}\" --headless {quiet} $([ $(id -u) = 0 ] && echo --no-sandbox) --user-data-dir=profile",
            crate::CHROMIUM
        );
        // The browser serializes what it has built: an element as `<`, and text as `&lt;`.
        let dom = sandbox.ok(&format!("{chromium} --dump-dom \"file://$PWD/{page}\"")).stdout;
        for absent in ["<img", "<script", "<i>", "<u>", "<link", "href=", "src=\""] {
            assert!(!dom.contains(absent), "{absent} is in {dom}");
        }
        assert_mentions(
            &dom,
            &[
                "<title>fabox report: &lt;u&gt;in.ofn</title>",
                "<th>Individuals</th><td class=\"number\">4</td><td class=\"number\">3 ",
                "<td class=\"number\">2</td><td>&lt;img src=x onerror=document.body.remove()&gt; <span class=\"note\">(&lt;/td&gt;&lt;script&gt;document.title='run'&lt;/script&gt; &amp; \"more\")</span></td><td>b</td>",
                "<li>inverse on for r, because of SymmetricObjectProperty(r)</li>",
                "γ up to 1: 3 individuals",
                "p = &lt;/svg&gt;&lt;i&gt;",
            ],
        );
        let nodes = |id: &str| {
            dom.split(&format!("<svg id=\"{id}\""))
                .nth(1)
                .unwrap()
                .split("</svg>")
                .next()
                .unwrap()
                .matches("<rect")
                .count()
        };
        assert_eq!((nodes("before"), nodes("after")), (4, 3));
    }
}
