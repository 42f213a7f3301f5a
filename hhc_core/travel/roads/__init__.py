"""Times, distances and lines along real streets, from an extract on this computer or from an OSRM server."""
