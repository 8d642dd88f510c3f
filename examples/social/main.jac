"""A small social network: users join, publish posts, follow each other and read a feed.

Each user's profile and posts hang from their own root, so they lie on one member:

    root --> Profile --Wrote--> Post
                `--Follows--> another user's Profile --Wrote--> Post

The feed walker follows those edges into other users' graphs, and so onto other members.
"""

import time;

node Profile {
    has handle: str,
        bio: str = "";
}

node Post {
    has author: str,
        text: str,
        posted_at: float;
}

edge Follows {}

edge Wrote {}

"""The caller's profile. The underscore keeps this function off the API."""
def _own_profile -> Profile {
    profiles = [root-->][?:Profile];
    if not profiles {
        raise LookupError("you have no profile yet: spawn join first");
    }
    return profiles[0];
}

"""Make the caller's profile, or update it. Others follow it by its `_jac_id`."""
walker join {
    has handle: str,
        bio: str = "";

    can find_or_create with Root entry {
        visit [-->][?:Profile] else {
            profile = Profile(handle=self.handle);
            here ++> profile;
            # Followers attach an edge to the profile, so reading it is not enough.
            grant(profile, ConnectPerm);
            visit profile;
        }
    }

    can update with Profile entry {
        here.handle = self.handle;
        here.bio = self.bio;
        report here;
    }
}

"""Publish a post that every user may read."""
walker publish {
    has text: str;

    can write with Root entry {
        author = _own_profile();
        post = Post(author=author.handle, text=self.text, posted_at=time.time());
        author +>:Wrote:+> post;
        grant(post, ReadPerm);
        report post;
    }
}

"""Follow the profile that this is spawned on: POST /walker/follow/PROFILE_ID."""
walker follow {
    can attach with Profile entry {
        follower = _own_profile();
        if here != follower and here not in [follower->:Follows:->] {
            follower +>:Follows:+> here;
        }
        report here;
    }
}

"""Report the newest posts of the caller and of everyone they follow."""
walker feed {
    has limit: int = 20,
        _posts: list[Post] = [];

    can start with Root entry {
        own = [-->][?:Profile];
        visit own;
        visit [own->:Follows:->];
    }

    can read_profile with Profile entry {
        # At the front of the queue, so that the walker reads them while it is on their member.
        visit :0: [->:Wrote:->];
    }

    can collect with Post entry {
        self._posts.append(here);
    }

    can finish with Root exit {
        self._posts.sort(key=lambda post: Post : post.posted_at, reverse=True);
        for post in self._posts[:self.limit] {
            report post;
        }
    }
}
