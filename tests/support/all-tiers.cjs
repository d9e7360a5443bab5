// Sets the variable in a way that every shell can.
process.env.ONCE_TIER = 'all';
