package org.flowrel.api.problem;

/** The inverse of a map from members to owners: for each owner, its members in ascending order. */
final class Incidence {
    private final int[] first;
    private final int[] members;

    Incidence(int owners, int[] ownerOfMember) {
        first = new int[owners + 1];
        for (int owner : ownerOfMember) {
            first[owner + 1]++;
        }
        for (int owner = 0; owner < owners; owner++) {
            first[owner + 1] += first[owner];
        }
        members = new int[ownerOfMember.length];
        int[] next = first.clone();
        for (int member = 0; member < members.length; member++) {
            members[next[ownerOfMember[member]]++] = member;
        }
    }

    int size(int owner) {
        return first[owner + 1] - first[owner];
    }

    int member(int owner, int index) {
        return members[first[owner] + index];
    }
}
