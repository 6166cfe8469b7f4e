"""The page in the browser, a thin front on `workflow`.

The browser holds the file and the plan, which is all that the user has said about it. The server is a
function of those two with a small cache in memory, so a reload or a restart loses nothing.
"""
