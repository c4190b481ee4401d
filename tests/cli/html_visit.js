// Added to a report by test_html.py. It uses the page as a reader would, and leaves what it saw in place of the body.
(async () => {
  const seen = { errors: [] };
  window.onerror = (message) => seen.errors.push(message);
  const all = (selector) => [...document.querySelectorAll(selector)];
  const texts = (selector) => all(selector).map((it) => it.textContent);
  const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  const pick = (name, value) => document.querySelector(`[name=${name}][value="${value}"]`).click();
  const enter = (name, value) => {
    const field = document.querySelector(`#filters [name=${name}]`);
    field.value = value;
    field.dispatchEvent(new Event("input", { bubbles: true }));
  };
  const look = (name) => {
    seen[name] = {
      groups: texts(".group .name"),
      badges: texts(".group .badge"),
      rows: all(".row").length,
      title: texts("h2")[0] ?? texts("#detail")[0],
      facts: texts("#detail dd"),
      places: texts("figcaption"),
      lines: all(".line").map((line) => [line.dataset.number, line.textContent]),
      marks: texts("mark"),
      steps: texts(".step .text"),
      progress: texts("#progress")[0],
      ticked: all(".row.ticked").length,
    };
  };

  look("start");
  seen.summary = texts("#summary")[0];
  seen.omissions = texts("#omissions:not([hidden]) li");
  press("j");
  look("next");
  press("x");
  look("ticked");
  const address = location.hash;
  press("k");
  look("previous");
  document.querySelector(".group .more").click();
  look("moreRows");
  document.querySelector("#list > .more").click();
  look("moreGroups");
  pick("confidence", "likely");
  look("likely");
  pick("confidence", "");
  enter("rule", "null-dereference");
  pick("by", "file");
  look("ruleByFile");
  enter("text", "CALLER.php");
  look("way");
  enter("text", "-caller.php -slip.php");
  look("hostile");
  enter("text", "no such words");
  look("nothing");
  const followed = new Promise((resolve) => addEventListener("hashchange", resolve));
  location.hash = address;
  await followed;
  look("address");

  seen.tags = [...new Set(all("body *").map((it) => it.localName))];
  seen.wasTricked = "tricked" in window;
  seen.fetched = performance.getEntriesByType("resource").length;
  document.body.textContent = encodeURIComponent(JSON.stringify(seen));
})();
