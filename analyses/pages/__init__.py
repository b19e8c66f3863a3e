"""The web pages: plain views on the services that the API uses too."""
