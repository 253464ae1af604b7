/*
 * A token bucket, to limit work that a few bytes of input can ask for. Tokens are earned by time or by input,
 * in whatever unit suits the work. The cost is often known only afterwards, so the balance may go below zero.
 */
#ifndef BASE_TOKEN_BUCKET_H
#define BASE_TOKEN_BUCKET_H

#include "base/basics.h"

struct token_bucket {
    int64_t capacity, tokens;
};

static inline struct token_bucket token_bucket_full(int64_t capacity)
{
    return (struct token_bucket){capacity, capacity};
}

static inline bool token_bucket_allows(const struct token_bucket *bucket)
{
    return bucket->tokens > 0;
}

static inline void token_bucket_spend(struct token_bucket *bucket, int64_t cost)
{
    bucket->tokens -= cost;
}

static inline void token_bucket_refill(struct token_bucket *bucket, int64_t tokens)
{
    bucket->tokens += min_i64(tokens, bucket->capacity - bucket->tokens);
}

#endif
