const e = () => 1;
