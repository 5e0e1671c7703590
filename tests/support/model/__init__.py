"""What the differential test of the access model is made of."""
