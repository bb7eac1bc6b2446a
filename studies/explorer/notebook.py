"""The page, as a marimo notebook: each cell runs again when a name that it reads has changed."""

import marimo

app = marimo.App(width="full", app_title="fejoint explorer")

with app.setup:
    import marimo as mo

    from studies.explorer import controls, panes, session
    from studies.explorer.study import study_for
    from studies.inputs.joint_text import joint_to_toml


@app.cell
def _():
    pages = session.new_pages()
    title = mo.ui.tabs(dict.fromkeys(pages, ""))
    mo.output.replace(title)
    return pages, title


@app.cell
def _(pages, title):
    page = pages[title.value]
    reveal = mo.ui.switch(label="Show the answer, computed for the joint below")
    if page.lesson:
        mo.output.replace(mo.vstack([mo.Html(panes.question(page.lesson)), reveal]))
    return page, reveal


@app.cell
def _(page):
    settings = controls.controls(page.editor, page.settings)
    mo.output.replace(mo.sidebar(controls.panel(page.editor, settings), width="330px"))
    return (settings,)


@app.cell
def _(page, settings):
    page.left_at = settings.value
    study = study_for(page.editor, settings.value)
    return (study,)


@app.cell
def _(page, reveal, study):
    if page.lesson and reveal.value and not isinstance(study, str):
        mo.output.replace(mo.Html(panes.answer(page.lesson, study.joint)))
    return


@app.cell
def _(page, study):
    _parts = [mo.Html(panes.headline(study, page))]
    if not isinstance(study, str):
        _file = joint_to_toml(study.joint).encode()
        _parts.append(mo.download(_file, "joint.toml", "application/toml", label="Save as TOML"))
    mo.output.replace(mo.hstack(_parts, align="start"))
    return


@app.cell
def _(study):
    mo.stop(isinstance(study, str))
    mo.output.replace(mo.Html(panes.beside(panes.section(study), panes.errors(study))))
    return


@app.cell
def _(study):
    mo.stop(isinstance(study, str))
    mo.output.replace(mo.Html(panes.diagram(study) + panes.values_used(study)))
    return
