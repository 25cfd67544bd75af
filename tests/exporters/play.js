// Answers a QTI 3 item in Citolab's player by typing and clicking, and gives each attempt's score.
async ([xml, attempts]) => {
  const settle = () => new Promise((done) => setTimeout(done));
  const scores = [];
  for (const attempt of attempts) {
    document.body.innerHTML = xml.replace(/<(qti-[\w-]+)([^<>]*)\/>/g, "<$1$2></$1>");
    const item = document.querySelector("qti-assessment-item");
    await settle();
    const interactions = item.querySelectorAll("[response-identifier]");
    for (const [place, response] of attempt.entries()) {
      const interaction = interactions[place];
      if (response === null) continue;
      if (typeof response === "string") {
        const box = interaction.shadowRoot.querySelector("input");
        box.value = response;
        for (const type of ["input", "keyup", "change"]) box.dispatchEvent(new Event(type));
      } else if (interaction.localName === "qti-choice-interaction") {
        for (const id of response) interaction.querySelector(`[identifier="${id}"]`).click();
      } else {
        item.updateResponseVariable(interaction.getAttribute("response-identifier"), response);
      }
    }
    await settle();
    item.processResponse(true, false);
    scores.push(Number(item.variables.find((each) => each.identifier === "SCORE").value));
  }
  return scores;
}
