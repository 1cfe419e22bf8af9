"""What a network is: the tree, primes, names, ids, enumeration and relations."""
