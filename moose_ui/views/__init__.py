"""What each page says and draws, free of Streamlit so that reports can reuse it.

A page's module takes a scenario. Its `answer` is the sentence at the top of the page, `notes`
what to know before trusting it, and `states` the named answers that it sets side by side. The
other functions return a `Chart` or a `Table`. All text is in the present language.
"""
