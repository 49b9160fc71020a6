"""A page as the navigation knows it."""

from dataclasses import dataclass

import streamlit as st


@dataclass(frozen=True)
class View:
    address: str
    title: str
    icon: str
    question: str

    @property
    def script(self) -> str:
        return f"pages/{self.address}/view.py"

    def page(self) -> st.Page:
        return st.Page(
            self.script,
            title=self.title,
            icon=self.icon,
            url_path=self.address,
            default=self.address == "home",
        )

    def heading(self) -> None:
        st.title(self.title, anchor=False)
        st.markdown(self.question)
