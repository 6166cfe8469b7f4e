"""Serving the page: the socket, who may ask, the routes, and long work."""
