"""Training losses for linear-chain conditional random fields."""

import torch
from torch import Tensor, nn

from toolchain.inference.chain import FORBIDDEN


class PartialCrf(nn.Module):
    """A field that learns from sets of allowed labels, so a corpus may leave some unstated."""

    legal: Tensor

    def __init__(self, legal: Tensor) -> None:
        """`legal[a, b]`: may `b` follow `a`? The last row stands for the start of a sentence."""
        super().__init__()
        self.register_buffer("legal", legal)
        self.scores = nn.Parameter(torch.zeros(legal.shape))

    def transitions(self) -> Tensor:
        return (self.scores * 3).masked_fill(~self.legal, FORBIDDEN)

    def loss(self, emissions: Tensor, allowed: Tensor) -> Tensor:
        emissions = emissions.float().log_softmax(dim=-1).clamp(min=-30)
        transitions = self.transitions().exp()
        odds = emissions.exp()
        odds = torch.cat([odds, odds * allowed + 1e-20])
        forward, totals = transitions[-1], []
        for position in odds.unbind(dim=1):
            forward = forward * position
            totals.append(forward.sum(dim=-1, keepdim=True))
            forward = (forward / totals[-1]) @ transitions[:-1]
        everything, permitted = torch.cat(totals, dim=1).log().sum(dim=1).chunk(2)
        return (everything - permitted).sum()


def edge_crf_loss(edges: Tensor, labels: Tensor) -> Tensor:
    """The loss of one long sequence with scores `edges[i, previous label, label]`."""
    previous = torch.cat([labels.new_zeros(1), labels[:-1]])
    gold = edges[torch.arange(len(labels)), previous, labels].sum()
    # Multiplying neighbours pairwise needs log(n) steps where the forward algorithm needs n.
    product = edges.double()
    while len(product) > 1:
        pairs = len(product) // 2 * 2
        joined = (product[0:pairs:2, :, :, None] + product[1:pairs:2, None]).logsumexp(dim=2)
        product = torch.cat([joined, product[pairs:]])
    return product[0, 0].logsumexp(dim=0) - gold
