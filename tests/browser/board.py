"""What a user does on the board. Each action waits for the page's answer."""

from playwright.sync_api import expect

from tests.browser.driving import settle


class Board:
    def __init__(self, page):
        self.page = page
        self.root = page.locator(".board")
        self.card = page.locator(".board aside")
        self.status = page.locator("[data-slot=status]")
        self.map = page.frame_locator(".board .map iframe")
        self.search_box = page.get_by_label("Find a patient or carer")

    def open(self, url):
        self.page.goto(url)
        return self.ready()

    def ready(self):
        self.page.wait_for_selector(".board[data-day] aside > *")
        self.answered()
        settle(self.page)
        return self

    def answered(self):
        """Not by `expect`, which describes the whole board each time that it has to try again."""
        self.page.wait_for_function("document.querySelector('.board')?.dataset.awaiting === ''")

    def visit(self, visit):
        return self.root.locator(f'.visit[data-visit="{visit}"]')

    def name(self, carer):
        return self.root.locator(f'.name[data-carer="{carer}"]')

    def press(self, label):
        self.root.get_by_role("button", name=label).first.click()
        self.answered()

    def select(self, visit):
        self.visit(visit).first.click()
        self.answered()

    def expect_visit(self, visit, carers, start):
        """As the timeline has it. `start` is in minutes."""
        expect(self.visit(visit)).to_have_count(len(carers))
        for carer in carers:
            own = self.visit(visit).and_(self.root.locator(f'[data-staff="{carer}"][style*="--at:{start}"]'))
            expect(own).to_be_attached()

    def way(self, visit, carer, minutes=0):
        """From the middle of a visit to that carer's row, so many minutes later."""
        x, y = middle(self.visit(visit).first)
        span = float(self.root.evaluate("board => board.style.getPropertyValue('--span')"))
        sideways = minutes / span * self.root.locator(".lanes").bounding_box()["width"]
        return (x, y), (x + sideways, middle(self.name(carer))[1])

    def carry(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=4)
        self.answered()

    def drop(self):
        self.page.mouse.up()
        self.answered()

    def drag(self, visit, carer, minutes=0):
        self.carry(*self.way(visit, carer, minutes))
        self.drop()

    def drag_by_finger(self, visit, carer):
        (x, y), (_, end) = self.way(visit, carer)
        screen = self.page.context.new_cdp_session(self.page)
        for kind, at in (("touchStart", y), ("touchMove", (y + end) / 2), ("touchMove", end)):
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": at}]})
        expect(self.root.locator(".ghost")).to_be_visible()
        self.answered()
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def middle(element):
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
