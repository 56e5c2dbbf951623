"""The demo's pictures. They are drawn as SVG, and uploaded as a member's photos would be."""
