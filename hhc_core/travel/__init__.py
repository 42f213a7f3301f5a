"""Minutes, kilometres and street geometry between places."""
