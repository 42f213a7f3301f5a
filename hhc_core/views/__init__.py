"""Maps, charts and hand-outs. No Streamlit."""
