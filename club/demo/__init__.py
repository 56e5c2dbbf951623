"""What each format's demo draws on: the club's members, and a clock that can be set back."""
