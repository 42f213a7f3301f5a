"""The Rota page."""
