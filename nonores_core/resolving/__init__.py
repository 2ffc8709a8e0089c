"""Routes of added curves, and the switches that reconnect curves."""
