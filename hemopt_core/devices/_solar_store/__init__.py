"""What the solar tank and the chain of boilers share. A tank is a chain of one vessel."""
