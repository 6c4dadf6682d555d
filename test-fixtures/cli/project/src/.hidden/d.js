const inside = 1;
