"""Legion: Recon."""
