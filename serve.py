"""Starts the dashboard as `streamlit run app.py` does, with its flags, and mends one thing."""

import sys
from pathlib import Path

from streamlit.runtime.pages_manager import PagesManager
from streamlit.web.cli import main

if __name__ == "__main__":
    # Until app.py has run once, Streamlit takes pages/ for its old kind of navigation, and greets
    # a reload of any page but Home with "Page not found".
    PagesManager.uses_pages_directory = False
    main(["run", str(Path(__file__).with_name("app.py")), *sys.argv[1:]], prog_name="streamlit")
