"""Navigation and sign-in, and then the page with what surrounds it."""

import streamlit as st

from pages.shell.arrival import ask_for_own_work
from pages.shell.navigation import GROUPS, ICON
from pages.shell.sign_in import require_sign_in


def main() -> None:
    st.set_page_config(page_icon=ICON, layout="wide")
    page = st.navigation(
        {who: [view.page() for view in views] for who, views in GROUPS.items()}, expanded=True
    )
    require_sign_in()
    ask_for_own_work()

    # The models load only now, so that a cold server does that while the browser answers.
    from pages.shell.frame import show_framed

    show_framed(page)


if __name__ == "__main__":
    main()
