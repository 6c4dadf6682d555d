const dot = 1;
