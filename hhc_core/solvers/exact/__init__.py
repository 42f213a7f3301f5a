"""What the compact models and the bound have in common."""
