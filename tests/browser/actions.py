from playwright.sync_api import expect

expect.set_options(timeout=20_000)


def press(page, name, nth=0):
    """Click the button or link of that name."""
    main = page.locator("main")
    main.get_by_role("button", name=name).or_(main.get_by_role("link", name=name)).nth(nth).click()


def shows(page, text):
    expect(page.locator("main")).to_contain_text(text)


def tick(page, question, answer):
    page.get_by_role("group", name=question).get_by_label(answer).first.check()
