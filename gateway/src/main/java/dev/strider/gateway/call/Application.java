package dev.strider.gateway.call;

import dev.strider.gateway.account.Accounts;

/** All that a request can reach, once the member has a program to serve. */
public record Application(Accounts accounts, Catalog catalog, Calls calls) {}
