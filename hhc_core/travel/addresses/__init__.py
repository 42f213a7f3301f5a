"""From an address to a point on the map: online with her consent, in an extract, or by her own hand."""
