"""The registry of pages, and the question each answers."""

from pages.widgets.page_view import View

# An insert's outline. A Material icon would come from another host, and an emoji slows the start.
ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><path fill="#1B85C4" '
    'fill-rule="evenodd" d="M9 3h22l-8 26H1zM16 11a5 5 0 1 0 .01 0z"/></svg>'
)


HOME = View(
    "home",
    "Home",
    ":material/home:",
    "Speed, tool wear and due dates are one decision. Cutwise makes it for your order book.",
)
ORDER_BOOK = View(
    "order_book",
    "Order book",
    ":material/table:",
    "Your orders, and what Cutwise knows of your shop. A new export replaces only the orders.",
)
PROGRAMS = View(
    "programs",
    "NC programs",
    ":material/code:",
    "Which cuts do our programs make, and how long do they run?",
)
SPEEDS = View(
    "speeds",
    "Speed selection",
    ":material/speed:",
    "Which speeds are worth changing, and what does that save?",
)
SCHEDULE = View(
    "schedule",
    "Due-date scheduling",
    ":material/calendar_month:",
    "In what sequence and at what speeds are the due dates met most cheaply?",
)
QUOTE = View(
    "quote",
    "Quote",
    ":material/request_quote:",
    "Which date can we promise for a new order, what does it cost, and who suffers?",
)
OPTIONS = View(
    "options",
    "Options",
    ":material/balance:",
    "Overtime, a hire, a machine or faster speeds: which is worth its cost?",
)
TURNING = View(
    "turning",
    "Turning time and cost",
    ":material/timer:",
    "Which speed and feed should each turning operation get, and what does saving time cost?",
)
ALLOCATION = View(
    "allocation",
    "Tool allocation",
    ":material/inventory_2:",
    "Which tools should turn a batch when stock is short, and what should we buy next?",
)
LINE = View(
    "line",
    "Transfer-line what-if",
    ":material/conveyor_belt:",
    "What is the cheapest way to make so many parts an hour, and where should buffers go?",
)
REMOVAL_RATE = View(
    "removal_rate",
    "Removal-rate control",
    ":material/trending_up:",
    "How fast should a roughing tool remove material over its life?",
)
TOOL_LIFE = View(
    "tool_life",
    "Tool life",
    ":material/hourglass_bottom:",
    "How long do our own tools last, and which speeds are free of chatter?",
)
DECISIONS = (SPEEDS, SCHEDULE, TURNING, ALLOCATION, REMOVAL_RATE, LINE, TOOL_LIFE)
VIEWS = {view.address: view for view in (HOME, ORDER_BOOK, QUOTE, OPTIONS, PROGRAMS, *DECISIONS)}
GROUPS = {
    "Every day": (HOME, ORDER_BOOK, SCHEDULE, QUOTE, OPTIONS),
    "For the programmer": (PROGRAMS, SPEEDS, TURNING, REMOVAL_RATE),
    "For the engineer": (TOOL_LIFE, ALLOCATION, LINE),
}
